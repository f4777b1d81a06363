package org.almin.fitting.internal;

import java.util.Arrays;

/** What one point's prediction m costs, in units of chi-square, with its derivatives by m. */
public interface Loss {
    double value(int point, double m);

    double slope(int point, double m);

    double curvature(int point, double m);

    /** Returns a term r for which 2 r'^2 is near the curvature on average, as Fumili needs. */
    double residual(int point, double m);

    double residualSlope(int point, double m);

    /** The square of a residual. */
    final class Squares implements Loss {
        /** False if the errors are only placeholders. */
        public final boolean hasErrors;

        private final double[] y;
        private final double[] sigma;

        public Squares(double[] y, double[] sigma, boolean hasErrors) {
            this.y = y;
            this.sigma = sigma;
            this.hasErrors = hasErrors;
        }

        @Override
        public double value(int point, double m) {
            return residual(point, m) * residual(point, m);
        }

        @Override
        public double slope(int point, double m) {
            return 2 * residual(point, m) / sigma[point];
        }

        @Override
        public double curvature(int point, double m) {
            return 2 / (sigma[point] * sigma[point]);
        }

        @Override
        public double residual(int point, double m) {
            return (m - y[point]) / sigma[point];
        }

        @Override
        public double residualSlope(int point, double m) {
            return 1 / sigma[point];
        }
    }

    /** The deviance of a count, after Baker and Cousins. A scale turns a sum of weights into an effective count. */
    final class Poisson implements Loss {
        private final double[] counts;
        private final double[] scales;

        public Poisson(double[] counts, double[] scales) {
            this.counts = counts;
            this.scales = scales;
        }

        @Override
        public double value(int point, double m) {
            return m < 0 ? Double.NaN : 2 * scales[point] * (m - counts[point] + logTerm(counts[point], m));
        }

        @Override
        public double slope(int point, double m) {
            return scales[point] * (counts[point] > 0 ? 2 - 2 * counts[point] / m : 2);
        }

        @Override
        public double curvature(int point, double m) {
            return counts[point] > 0 ? 2 * scales[point] * (counts[point] / m) / m : 0;
        }

        @Override
        public double residual(int point, double m) {
            return 2 * Math.sqrt(scales[point] * m);
        }

        @Override
        public double residualSlope(int point, double m) {
            return m > 0 ? Math.sqrt(scales[point]) / Math.sqrt(m) : 0;
        }

        private static double logTerm(double n, double m) {
            return n > 0 ? n * (Math.abs(m - n) < n / 2 ? -Math.log1p((m - n) / n) : Math.log(n / m)) : 0;
        }
    }

    /**
     * The bins of a histogram from which a background was subtracted. Their scatter comes from entries of both signs and says little
     * about the mean, so they are Gaussian. The Poisson law is kept for the bins that are given no variance.
     */
    final class Subtracted implements Loss {
        private final double[] variances;
        private final Loss gaussian;
        private final Loss poisson;

        public Subtracted(double[] sums, double[] variances, Loss poisson) {
            this.variances = variances;
            this.poisson = poisson;
            gaussian =
                    new Squares(sums, Arrays.stream(variances).map(Math::sqrt).toArray(), true);
        }

        @Override
        public double value(int point, double m) {
            return of(point).value(point, m);
        }

        @Override
        public double slope(int point, double m) {
            return of(point).slope(point, m);
        }

        @Override
        public double curvature(int point, double m) {
            return of(point).curvature(point, m);
        }

        @Override
        public double residual(int point, double m) {
            return of(point).residual(point, m);
        }

        @Override
        public double residualSlope(int point, double m) {
            return of(point).residualSlope(point, m);
        }

        private Loss of(int point) {
            return variances[point] > 0 ? gaussian : poisson;
        }
    }

    /** Minus twice the logarithm of a density, times the event's weight if there are weights. */
    final class Density implements Loss {
        private final double[] weights;

        public Density(double[] weights) {
            this.weights = weights;
        }

        @Override
        public double value(int point, double m) {
            // A density below the normal numbers has lost its digits.
            return weighted(point, -2 * Math.log(m < Double.MIN_NORMAL ? Math.min(m, 0) : m));
        }

        @Override
        public double slope(int point, double m) {
            return weighted(point, -2 / m);
        }

        @Override
        public double curvature(int point, double m) {
            return weighted(point, 2 / (m * m));
        }

        @Override
        public double residual(int point, double m) {
            return root(point) * Math.log(m);
        }

        @Override
        public double residualSlope(int point, double m) {
            return root(point) / m;
        }

        private double weighted(int point, double value) {
            return weights.length == 0 ? value : weights[point] == 0 ? 0 : weights[point] * value;
        }

        private double root(int point) {
            return Math.sqrt(Math.abs(weighted(point, 1)));
        }
    }

    /** Twice the expected size of a sample, which extends its likelihood. */
    final class Yield implements Loss {

        @Override
        public double value(int point, double m) {
            return 2 * m;
        }

        @Override
        public double slope(int point, double m) {
            return 2;
        }

        @Override
        public double curvature(int point, double m) {
            return 0;
        }

        @Override
        public double residual(int point, double m) {
            return 0;
        }

        @Override
        public double residualSlope(int point, double m) {
            return 0;
        }
    }

    /** The loss of a model that gives a deviance itself. */
    final class Deviance implements Loss {
        @Override
        public double value(int point, double m) {
            return m;
        }

        @Override
        public double slope(int point, double m) {
            return 1;
        }

        @Override
        public double curvature(int point, double m) {
            return 0;
        }

        @Override
        public double residual(int point, double m) {
            return Math.sqrt(Math.max(0, m));
        }

        @Override
        public double residualSlope(int point, double m) {
            return m > 0 ? 0.5 / Math.sqrt(m) : 0;
        }
    }
}
