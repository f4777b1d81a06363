package org.almin.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.junit.jupiter.api.Test;

/** Fits seeded toy samples near the edges of each likelihood. Every fit must converge, and the pulls must have unit width. */
class ToysTest {
    private static final int TOYS = Integer.getInteger("toys", 60);
    private static final Solver AUTO = Almin.create().solver("auto");
    private static final Range RANGE = Range.of(0, 10);
    private static final Model PEAK_ON_SLOPE =
            Model.formula("ns * normalized(gauss(x, 5, 0.4)) + nb * normalized(exp(-x / tau))", Map.of(), RANGE, "x");

    private final SplittableRandom random = new SplittableRandom(24);

    private static Parameter positive(String name, double start) {
        return Parameter.of(name, start).withLimits(0, Double.POSITIVE_INFINITY);
    }

    private int poisson(double mean) {
        int count = 0;
        for (double sum = random.nextExponential(); sum < mean; sum += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private DoubleStream peak(double mean) {
        return DoubleStream.generate(() -> 5 + 0.4 * random.nextGaussian()).limit(poisson(mean));
    }

    private DoubleStream slope(double tau, double mean) {
        return DoubleStream.generate(() -> tau * random.nextExponential())
                .filter(x -> x < 10)
                .limit(poisson(mean));
    }

    private static double[] histogram(DoubleStream sample) {
        double[] counts = new double[20];
        sample.forEach(x -> counts[(int) (2 * x)]++);
        return counts;
    }

    /** The mean may be off by three standard errors and a tenth for the bias of small samples, and the width likewise. */
    private static void assertPulls(String name, double truth, Supplier<Fit> toy) {
        double[] pulls = new double[TOYS];
        for (int k = 0; k < TOYS; k++) {
            FitResult fit = toy.get().run(AUTO);
            assertThat(fit.status()).as("toy %d: %s", k, fit).isEqualTo(Status.CONVERGED);
            assertThat(fit.error(name)).as("toy %d: %s", k, fit).isFinite().isPositive();
            pulls[k] = (fit.value(name) - truth) / fit.error(name);
        }
        double mean = Arrays.stream(pulls).average().orElseThrow();
        double width = Math.sqrt(
                Arrays.stream(pulls).map(pull -> (pull - mean) * (pull - mean)).sum() / (TOYS - 1));
        assertThat(mean).isCloseTo(0, within(0.1 + 3 / Math.sqrt(TOYS)));
        assertThat(width).isCloseTo(1, within(0.1 + 3 / Math.sqrt(2 * TOYS)));
    }

    private static Fit extended(Cost cost) {
        return Fit.of(cost)
                .parameter(positive("ns", 30))
                .parameter(positive("nb", 200))
                .parameter(Parameter.of("tau", 3).withLimits(0.1, Double.POSITIVE_INFINITY));
    }

    @Test
    void anExtendedFitWithoutSignal() {
        assertPulls(
                "nb",
                200,
                () -> extended(
                        Cost.extended(PEAK_ON_SLOPE, Points.of(slope(3, 200).toArray()), RANGE)));
    }

    @Test
    void anExtendedFitWithNextToNoBackground() {
        assertPulls(
                "ns",
                100,
                () -> extended(Cost.extended(
                        PEAK_ON_SLOPE,
                        Points.of(DoubleStream.concat(peak(100), slope(3, 0.5)).toArray()),
                        RANGE)));
    }

    @Test
    void anExtendedFitWhoseSlopeMayBeInfinitelyLong() {
        assertPulls(
                "ns",
                100,
                () -> extended(Cost.extended(
                        PEAK_ON_SLOPE,
                        Points.of(
                                DoubleStream.concat(peak(100), slope(100, 100)).toArray()),
                        RANGE)));
    }

    @Test
    void aSampleWithWeightsOfBothSigns() {
        Model model = Model.formula("exp(-x / tau)", "x").normalized(RANGE);
        assertPulls("tau", 2, () -> {
            double[] signal =
                    DoubleStream.concat(slope(2, 1000), slope(20, 200)).toArray();
            double[] all =
                    DoubleStream.concat(Arrays.stream(signal), slope(20, 400)).toArray();
            double[] weights = IntStream.range(0, all.length)
                    .mapToDouble(i -> i < signal.length ? 1 : -0.5)
                    .toArray();
            return Fit.of(Cost.unbinned(model, Points.of(all), weights)).parameter(positive("tau", 3));
        });
    }

    @Test
    void aHistogramFromWhichABackgroundWasSubtracted() {
        Model model = Model.formula("n * exp(-x / tau) / tau", "x");
        double[] edges = IntStream.rangeClosed(0, 20).mapToDouble(k -> k / 2.0).toArray();
        assertPulls("tau", 1, () -> {
            double[] all = histogram(DoubleStream.concat(slope(1, 500), slope(20, 1000)));
            double[] side = histogram(slope(20, 1000));
            Counts counts = Counts.weighted(
                    IntStream.range(0, 20).mapToDouble(k -> all[k] - side[k]).toArray(),
                    IntStream.range(0, 20).mapToDouble(k -> all[k] + side[k]).toArray());
            return Fit.of(Cost.histogram(model, edges, counts))
                    .parameter(positive("n", 400))
                    .parameter(positive("tau", 1.5));
        });
    }

    @Test
    void sparseTemplatesWithAYieldOfZero() {
        assertPulls(
                "nb",
                300,
                () -> Fit.of(Cost.templates(
                                Counts.of(histogram(slope(10, 300))),
                                Map.of(
                                        "ns",
                                        Counts.of(histogram(peak(100))),
                                        "nb",
                                        Counts.of(histogram(slope(10, 600))))))
                        .parameter(positive("ns", 30))
                        .parameter(positive("nb", 200)));
    }

    @Test
    void templatesWhereOnlyTheVanishingOneFillsSomeBins() {
        assertPulls(
                "ns",
                200,
                () -> Fit.of(Cost.templates(
                                Counts.of(histogram(peak(200))),
                                Map.of(
                                        "ns",
                                        Counts.of(histogram(peak(2000))),
                                        "nb",
                                        Counts.of(histogram(slope(10, 600))))))
                        .parameter(positive("ns", 100))
                        .parameter(positive("nb", 20)));
    }

    @Test
    void aNegativeYieldCannotCancelABinToEscapeItsData() {
        double[] falling =
                IntStream.range(0, 16).mapToDouble(k -> 10 * (16 - k)).toArray();
        double[] uneven =
                IntStream.range(0, 16).mapToDouble(k -> 3 * (k * 7 % 16) + 1).toArray();
        FitResult fit = Fit.of(
                        Cost.templates(Counts.of(falling), Map.of("a", Counts.of(uneven), "b", Counts.of(falling))))
                .parameter("a", 10)
                .parameter("b", 1)
                .run(AUTO);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        double predicted = fit.value("a") * uneven[0] / Arrays.stream(uneven).sum()
                + fit.value("b") * falling[0] / Arrays.stream(falling).sum();
        assertThat(predicted).isGreaterThan(0.1);
    }

    @Test
    void aStrayNegativeWeightLeavesASparseHistogramPoissonian() {
        Model model = Model.formula("n * exp(-x / tau) / tau", "x");
        double[] edges = IntStream.rangeClosed(0, 20).mapToDouble(k -> k / 2.0).toArray();
        for (double stray : new double[] {-0.01, -1}) {
            assertPulls("n", 100, () -> {
                double[] sums = histogram(slope(1.5, 100));
                double[] variances = sums.clone();
                sums[19] += stray;
                variances[19] += stray * stray;
                return Fit.of(Cost.histogram(model, edges, Counts.weighted(sums, variances)))
                        .parameter(positive("n", 80))
                        .parameter(positive("tau", 1));
            });
        }
    }

    /** Of the events with the larger error, a range of one unit to each side holds about a quarter. */
    private Fit withErrorsOfTheirOwn(boolean weighted) {
        double[][] rows = IntStream.range(0, poisson(400))
                .mapToDouble(k -> random.nextBoolean() ? 0.3 : 3)
                .sorted()
                .mapToObj(error -> new double[] {error * random.nextGaussian(), error})
                .filter(row -> Math.abs(row[0]) < 1)
                .toArray(double[][]::new);
        Points sample = Points.of(
                Arrays.stream(rows).mapToDouble(row -> row[0]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> row[1]).toArray());
        Model model = Model.formula("n * gauss(t, 0, k * dt)", "t", "dt");
        Range range = Range.of(-1, 1);
        return Fit.of(
                        weighted
                                ? Cost.extended(
                                        model,
                                        sample,
                                        range,
                                        random.doubles(rows.length, 0.5, 1.5).toArray())
                                : Cost.extended(model, sample, range))
                .parameter(positive("n", 300))
                .parameter(positive("k", 1.1));
    }

    @Test
    void anExtendedFitWhoseIntegralDiffersBetweenRows() {
        assertPulls("k", 1, () -> withErrorsOfTheirOwn(false));
        assertPulls("n", 400, () -> withErrorsOfTheirOwn(false));
        assertPulls("n", 400, () -> withErrorsOfTheirOwn(true));
    }
}
