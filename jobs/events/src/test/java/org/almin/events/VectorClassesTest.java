package org.almin.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.kinematics.Card;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In the file's entry i, the first particle has px = 10 + i and E = 100 + 2 i in every class. */
class VectorClassesTest {
    private static final Events EVENTS =
            Events.ofFiles(Path.of("../../base/root/src/test/resources/ttree/vectors.root"));

    private static double[] seventh(String tree, String keys) {
        Card card = Card.parse(
                "decays = ['w -> l v']\ninvisible.v = 0\nvariables.m.minimize = 'm(w)'\noutputs = { e = 'e(l)', x = 'px(l)', y = 'met_y' }\n"
                        + keys);
        Results results = EventJob.ofVariables(Almin.create(), card).compute(EVENTS.inTree(tree));
        return Stream.of("e", "x", "y")
                .mapToDouble(name -> results.values(name)[6])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "columns = { l = 'tlv', met = 'two' }",
                "columns = { l = 'ptm', met = 'polar' }",
                "columns = { l = 'pte', met = 'three' }",
                "columns = { l = 'xyzt', met = 'tlv' }",
                "columns = { l = 'xyzm', met = 'ptm' }",
                "columns = { l = 'tlvs[0]', met = 'two' }",
                "columns.met = 'two'\nparticles.l = 'clones[0]'",
                "columns.met = 'two'\nparticles.l = 'rvec[0]'",
                "columns.met = 'two'\nparticles.l = 'good[0]'\nobjects.good = { from = 'leptons.p4', where = ['not `leptons.tight`'] }"
            })
    void aVectorIsAParticleOrAListUnderItsOwnName(String keys) {
        for (String tree : List.of("whole", "split")) {
            assertThat(seventh(tree, keys)).containsExactly(new double[] {112, 16, 20}, within(1e-4));
        }
    }

    @Test
    void aLabelOnABranchThatIsNotReadIsToldSo() {
        assertThatThrownBy(() -> seventh("whole", "columns = { l = 'one.odd', met = 'two' }"))
                .hasMessageContaining("'one.odd' holds map<int,int>");
    }
}
