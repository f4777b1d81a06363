package org.almin.kinematics.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.almin.kinematics.internal.card.CardSpec;
import org.junit.jupiter.api.Test;

class SymmetriesTest {
    private static int exchanges(String objective) {
        CardSpec card = CardReader.parse(
                "card", "decays = ['t -> b w', 'w -> q1 q2']\nvariables.m.minimize = '" + objective + "'");
        return new Symmetries(card, card.quantities().get(0), List.of(List.of(0, 1, 2))).exchanges.size();
    }

    @Test
    void onlyLabelsThatTheProblemTreatsAlikeAreExchanged() {
        assertThat(exchanges("m(t)")).isEqualTo(6);
        assertThat(exchanges("m(t) + m(w)")).isEqualTo(2);
        assertThat(exchanges("m(w) + q1.tag * q2.tag")).isEqualTo(2);
        assertThat(exchanges("m(w) + q1.tag")).isEqualTo(1);
        assertThat(exchanges("m(q1 + b) + m(q2 + b + met)")).isEqualTo(1);
    }
}
