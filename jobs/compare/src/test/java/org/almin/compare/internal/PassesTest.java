package org.almin.compare.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PassesTest {
    private static final long TWO_SECONDS = 2_000_000_000L;

    @Test
    void aColdFirstPassAndAPauseDoNotMoveTheFigure() {
        Passes passes = new Passes();
        DoubleStream.of(20, 3, 1, 1, 1, 1, 1, 1, 9, 1, 1, 1).forEach(time -> passes.add(new double[] {time}));
        assertThat(passes.suffice(TWO_SECONDS)).isTrue();
        assertThat(passes.of(0)).isEqualTo(new Timing(1, 0));
    }

    @Test
    void timesThatStillFallAreNotSteady() {
        Passes passes = new Passes();
        IntStream.range(0, 20).forEach(pass -> passes.add(new double[] {1, 30 - pass}));
        assertThat(passes.suffice(TWO_SECONDS)).isFalse();
        assertThat(passes.suffice(5 * TWO_SECONDS)).isTrue();
        assertThat(passes.of(1).spread()).isEqualTo(2.25);
    }
}
