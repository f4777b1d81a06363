package org.almin.fitting.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Adaptive quadrature over a box, one axis inside the other. A piece is integrated by Gauss's rule on its two halves.
 * Its error is the difference from Lobatto's rule on the whole, which also sees what happens at the very ends. The worst
 * piece is halved until the errors are small. The caller gets the nodes, so that derivatives can use the same ones.
 */
public final class Quadrature {
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(8, 0, 1);

    /** Lobatto's rule of seven points on [-1, 1], from the centre outwards. The centre is counted twice. */
    private static final double[] LOBATTO_POINTS = {0, 0.46884879347071423, 0.830223896278567, 1};

    private static final double[] LOBATTO_WEIGHTS = {128. / 525, 0.4317453812098626, 0.27682604736156596, 1. / 21};

    /** By the number of axes. This bounds the cruder rule; on a smooth function the finer one is exact to rounding. */
    private static final double[] TOLERANCES = {1e-10, 1e-8, 1e-6};

    private static final int[] MOST_HALVINGS = {2000, 100, 20};

    /** In a narrower piece, rounding would put a node on an end, where the function may be infinite. */
    private static final int FEWEST_ULPS = 1024;

    private final ToDoubleFunction<double[]> function;
    private final List<Axis> axes;
    private final double[] point;

    /**
     * A column of the point and its range. An infinite range is integrated in u, where x = u / (1 - u^2).
     *
     * @param panels how many equal pieces to begin with
     * @param landmarks places at which a narrow peak may stand, and at which pieces therefore end
     */
    public record Axis(int column, double from, double to, int panels, List<Double> landmarks) {
        private boolean isFinite() {
            return Double.isFinite(to - from);
        }

        private double u(double x) {
            return isFinite() ? x : Double.isInfinite(x) ? Math.signum(x) : 2 * x / (1 + Math.hypot(1, 2 * x));
        }

        private double x(double u) {
            return isFinite() ? u : u / ((1 - u) * (1 + u));
        }

        private double stretch(double u) {
            return isFinite() ? 1 : (1 + u * u) / Math.pow((1 - u) * (1 + u), 2);
        }

        private double[] cuts() {
            return DoubleStream.concat(
                            IntStream.rangeClosed(0, panels)
                                    .mapToDouble(i -> i == panels ? u(to) : u(from) + (u(to) - u(from)) * i / panels),
                            landmarks.stream().filter(x -> x > from && x < to).mapToDouble(this::u))
                    .sorted()
                    .distinct()
                    .toArray();
        }
    }

    private record Piece(double from, double to, double value, double error) {}

    /** The point has room for every axis, and holds the columns that are not integrated. It is written over. */
    public Quadrature(ToDoubleFunction<double[]> function, List<Axis> axes, double[] point) {
        this.function = function;
        this.axes = axes;
        this.point = point;
    }

    /** Gives each node with its weight, and returns an estimate of the integral's absolute error. */
    public double visit(ObjDoubleConsumer<double[]> visitor) {
        return visit(0, 1, visitor);
    }

    private double visit(int depth, double weight, ObjDoubleConsumer<double[]> visitor) {
        if (depth == axes.size()) {
            visitor.accept(point, weight);
            return 0;
        }
        Axis axis = axes.get(depth);
        double error = 0;
        for (Piece piece : pieces(depth)) {
            double half = (piece.to - piece.from) / 2;
            error += weight * piece.error;
            for (int k = 0; k < 2 * GAUSS.getNumberOfPoints(); k++) {
                double u = piece.from + half * (k % 2 + GAUSS.getPoint(k / 2));
                point[axis.column] = axis.x(u);
                error += visit(depth + 1, weight * half * GAUSS.getWeight(k / 2) * axis.stretch(u), visitor);
            }
        }
        return error;
    }

    private List<Piece> pieces(int depth) {
        Axis axis = axes.get(depth);
        DoubleUnaryOperator integrand = u -> {
            point[axis.column] = axis.x(u);
            return axis.stretch(u) * (depth + 1 == axes.size() ? function.applyAsDouble(point) : inner(depth + 1));
        };
        PriorityQueue<Piece> open = new PriorityQueue<>(Comparator.comparingDouble(piece -> -piece.error));
        List<Piece> done = new ArrayList<>();
        double[] cuts = axis.cuts();
        for (int i = 1; i < cuts.length; i++) {
            open.add(piece(integrand, cuts[i - 1], cuts[i]));
        }
        for (int halving = 0; halving < MOST_HALVINGS[axes.size() - 1] && !isAccurate(open); halving++) {
            Piece worst = open.remove();
            double middle = worst.from + (worst.to - worst.from) / 2;
            if (worst.to - worst.from < FEWEST_ULPS * Math.ulp(middle)) {
                done.add(worst);
            } else {
                open.addAll(Arrays.asList(piece(integrand, worst.from, middle), piece(integrand, middle, worst.to)));
            }
        }
        done.addAll(open);
        return done;
    }

    private double inner(int depth) {
        return pieces(depth).stream().mapToDouble(Piece::value).sum();
    }

    /** An integral that is NaN will not improve either. */
    private boolean isAccurate(Iterable<Piece> pieces) {
        double excess = 0;
        for (Piece piece : pieces) {
            excess += piece.error - TOLERANCES[axes.size() - 1] * Math.abs(piece.value);
        }
        return !(excess > 0);
    }

    private static Piece piece(DoubleUnaryOperator integrand, double from, double to) {
        double half = (to - from) / 2;
        double value = gauss(integrand, from, half) + gauss(integrand, from + half, half);
        double crude = 0;
        for (int k = 0; k < LOBATTO_POINTS.length; k++) {
            double inset = half * (1 - LOBATTO_POINTS[k]);
            crude += half
                    * LOBATTO_WEIGHTS[k]
                    * (integrand.applyAsDouble(from + inset) + integrand.applyAsDouble(to - inset));
        }
        return new Piece(
                from,
                to,
                value,
                Math.abs(value - (Double.isFinite(crude) ? crude : gauss(integrand, from, to - from))));
    }

    private static double gauss(DoubleUnaryOperator integrand, double from, double width) {
        double sum = 0;
        for (int k = 0; k < GAUSS.getNumberOfPoints(); k++) {
            sum += GAUSS.getWeight(k) * integrand.applyAsDouble(from + width * GAUSS.getPoint(k));
        }
        return width * sum;
    }
}
