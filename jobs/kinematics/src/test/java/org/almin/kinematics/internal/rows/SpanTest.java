package org.almin.kinematics.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpanTest {
    @Test
    void aRepeatedVectorIsRefusedWithTheSumThatVanishes() {
        double[] vectors = {1, 0, 2, 0, 1, 1, 2, -3, 1};
        Span span = new Span(3, 3);
        assertThat(IntStream.range(0, 3).mapToObj(k -> span.add(k, vectors, 3 * k, 1e-9)))
                .containsExactly(true, true, false);
        assertThat(span.dependence()).containsExactly(new double[] {-2, 3, 1}, within(1e-12));
    }
}
