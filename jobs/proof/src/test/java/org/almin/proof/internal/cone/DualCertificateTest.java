package org.almin.proof.internal.cone;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.numerics.internal.Dense;
import org.almin.proof.internal.accuracy.Tolerances;
import org.junit.jupiter.api.Test;

/** Holds the certificate against arithmetic with 60 digits, on vectors that lie all but on the light cone. */
class DualCertificateTest {
    private static final MathContext DIGITS = new MathContext(60);
    private static final int ROWS = 3;
    private static final int WIDTH = 5;
    private static final double ROUNDING = Tolerances.COEFFICIENT_ERROR;

    /** Takes two pieces and an equality of one unknown, then its mass, then the rounding. Writes the bound. */
    private static Kernel certificate() {
        Graph graph = new Graph();
        List<Node> data = graph.inputs(Source.DATA, ROWS * WIDTH + 2);
        List<Relaxation.Row> rows = IntStream.range(0, ROWS)
                .mapToObj(
                        row -> new Relaxation.Row(data.subList(row * WIDTH, row * WIDTH + WIDTH), row < 2 ? 1 : 0, row))
                .toList();
        Relaxation relaxation = new Relaxation(
                new Relaxation.Unknowns(List.of(data.get(ROWS * WIDTH)), List.of(), List.of(), List.of(), false),
                rows,
                2,
                data.get(ROWS * WIDTH + 1),
                new Hoister(graph));
        Node[] weights = graph.inputs(Source.WEIGHTS, ROWS).toArray(Node[]::new);
        return Kernel.compile(List.of(new DualCertificate(
                        relaxation, relaxation.ofEvent, relaxation.massesOfEvent, relaxation.rounding, weights)
                .bound));
    }

    @Test
    void theBoundHoldsForTheWorstCoefficientsThatRoundingAllowsAndWouldNotWithoutItsMargin() {
        Kernel kernel = certificate();
        Random random = new Random(3);
        double[] bound = new double[1];
        int finite = 0;
        int wrongWithoutMargin = 0;
        for (int count = 0; count < 3000; count++) {
            double[] weights = {
                random.nextDouble(), random.nextDouble(), random.nextGaussian() * Math.pow(10, random.nextInt(4))
            };
            double[] data = nearlyLightlike(random, weights);
            kernel.run(data, data, weights, bound);
            assertThat(bound[0]).isLessThanOrEqualTo(exactBound(data, weights, 0.75 * ROUNDING));
            finite += Double.isFinite(bound[0]) ? 1 : 0;

            data[ROWS * WIDTH + 1] = 0;
            kernel.run(data, data, weights, bound);
            wrongWithoutMargin += bound[0] > exactBound(data, weights, 0) ? 1 : 0;
        }
        assertThat(finite).isGreaterThan(1000);
        assertThat(wrongWithoutMargin).isGreaterThan(300);
    }

    @Test
    void aVectorThatDoesNotPointForwardGivesNoBound() {
        double[] bound = new double[1];
        for (double energy : new double[] {-2, 0.5, Double.NaN}) {
            double[] data = Arrays.copyOf(new double[] {1, energy, 1, 0, 0}, ROWS * WIDTH + 2);
            certificate().run(data, data, new double[] {1, 0, 0}, bound);
            assertThat(bound[0]).isEqualTo(Double.NEGATIVE_INFINITY);
        }
    }

    /** Draws rows, and gives the first the energy that puts their weighted sum just inside or outside the cone. */
    private static double[] nearlyLightlike(Random random, double[] weights) {
        double[] data = random.doubles(ROWS * WIDTH + 2, -1, 1).toArray();
        double[] sum = new double[WIDTH];
        data[1] = 0;
        Dense.combineRows(data, weights, WIDTH, sum);
        double length = Math.sqrt(Dense.dot(sum, 2, sum, 2, 3));
        data[1] = (length * (1 + Math.pow(10, random.nextDouble(-17, -6))) - sum[1]) / weights[0];
        data[ROWS * WIDTH] = random.nextInt(2);
        data[ROWS * WIDTH + 1] = ROUNDING;
        return data;
    }

    /** Moves every coefficient by its error in the direction that lowers the bound. */
    private static double exactBound(double[] data, double[] weights, double rounding) {
        BigDecimal[] sum = new BigDecimal[WIDTH];
        Arrays.fill(sum, BigDecimal.ZERO);
        BigDecimal error = BigDecimal.ZERO;
        for (int row = 0; row < ROWS; row++) {
            error = error.add(new BigDecimal(Math.abs(weights[row]) * rounding * (1 + Math.abs(data[row * WIDTH]))));
            for (int k = 0; k < WIDTH; k++) {
                sum[k] = sum[k].add(new BigDecimal(weights[row]).multiply(new BigDecimal(data[row * WIDTH + k])));
            }
        }
        BigDecimal energy = sum[1].subtract(error);
        BigDecimal square = energy.pow(2);
        for (int k = 2; k < WIDTH; k++) {
            square = square.subtract(sum[k].abs().add(error).pow(2));
        }
        if (energy.signum() < 0 || square.signum() < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return sum[0].subtract(error)
                .add(new BigDecimal(data[ROWS * WIDTH]).multiply(square.sqrt(DIGITS)))
                .divide(new BigDecimal(weights[0]).add(new BigDecimal(weights[1])), DIGITS)
                .doubleValue();
    }
}
