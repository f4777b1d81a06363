package org.almin.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class AxisTest {
    @Test
    void anAxisHoldsItsValuesAndItsTicks() {
        for (Axis axis : List.of(Axis.linear("x"), Axis.log("x"), Axis.counting("x"))) {
            axis.include(2).include(700).include(Double.NaN);
            assertThat(axis.share(2)).isBetween(0.0, axis.share(700));
            assertThat(axis.share(700)).isLessThanOrEqualTo(1);
            assertThat(axis.ticks().keySet())
                    .hasSizeGreaterThan(1)
                    .allMatch(tick -> axis.share(tick) >= 0 && axis.share(tick) <= 1);
        }
    }
}
