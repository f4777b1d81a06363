package org.almin.compare.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class HistogramTest {
    @Test
    void aGroupCountsAsOneInARangeThatHoldsAllOfIt() {
        Histogram histogram = new Histogram();
        histogram.add(1.2, 101);
        histogram.add(1.7, -100);
        histogram.correlate(1.7, -100, 1.2, 101);
        assertThat(histogram.error(1, 2)).isEqualTo(1);
        assertThat(histogram.error(1, 1.5)).isEqualTo(101);
    }

    @Test
    void sumsAreExactBetweenRoundEdgesAfterWidening() {
        double[] values = DoubleStream.concat(
                        new Random(1).doubles(100_000, -20, 17.3), DoubleStream.of(0.3, -0.7, -0.0, 1e300, -1e300))
                .toArray();
        Histogram histogram = new Histogram();
        DoubleStream.of(values).forEach(histogram::add);
        assertThat(histogram.resolution()).isEqualTo(0.01);
        assertThat(histogram.weight(17.3, 1e9)).isZero();
        for (int tenth = -200; tenth < 173; tenth++) {
            double from = tenth / 10.0;
            double to = (tenth + 1) / 10.0;
            assertThat(histogram.weight(from, to)).isEqualTo((double)
                    DoubleStream.of(values).filter(x -> x >= from && x < to).count());
        }
    }

    @Test
    void negativeWeightsCancelButAddToTheError() {
        Histogram histogram = new Histogram();
        histogram.add(1, 3);
        histogram.add(1, -4);
        histogram.add(2, 5);
        histogram.add(Double.NaN, 7);
        assertThat(histogram.weight(1, 2)).isEqualTo(-1);
        assertThat(histogram.error(1, 2)).isCloseTo(5, within(1e-12));
        assertThat(histogram.total()).isEqualTo(3);
        assertThat(histogram.quantile(0.5)).isEqualTo(1);
        assertThat(histogram.weightedMedian()).isEqualTo(2);
        assertThat(histogram.resolution()).isEqualTo(1);
    }
}
