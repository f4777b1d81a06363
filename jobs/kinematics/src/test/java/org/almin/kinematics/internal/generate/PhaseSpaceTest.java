package org.almin.kinematics.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.almin.kinematics.FourVector;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.compile.CardReader;
import org.junit.jupiter.api.Test;

class PhaseSpaceTest {
    @Test
    void everyDecayConservesMomentumAtTheTrueMasses() {
        CardSpec card =
                CardReader.parse("card", "decays = ['t -> a b v']\ninvisible = {v = 1}\nmasses = {t = 90, a = 5}");
        PhaseSpace generator = new PhaseSpace(card, 1, true);
        for (int count = 0; count < 50; count++) {
            generator.next();
            List<FourVector> all = Stream.of("t", "a", "b", "v")
                    .map(generator::momentum)
                    .map(p -> new FourVector(p[0], p[1], p[2], p[3]))
                    .toList();
            assertThat(all.stream().mapToDouble(FourVector::mass).toArray())
                    .containsExactly(new double[] {90, 5, 0, 1}, within(1e-4));
            assertThat(all.get(1).plus(all.get(2)).plus(all.get(3)).pz())
                    .isCloseTo(all.get(0).pz(), within(1e-9));
        }
    }
}
