package org.almin.fitting;

import java.util.Arrays;
import java.util.List;
import org.almin.api.Derivatives;
import org.almin.numerics.internal.Dense;

/**
 * What extends the likelihood of a sample whose model f has another integral I in each row: sum(w log I) + nu - W log nu, with
 * the weights w and their sum W. The first part makes the shape's likelihood that of f / I, and the rest is Poisson's law.
 *
 * <p>An event is seen in proportion to its I, so the sample holds too many rows with a large one. The expected size is therefore
 * the harmonic mean nu = W / sum(w / I), as in the estimator of Horvitz and Thompson. If I is the same in all rows, the whole is I.
 */
final class ConditionalSize implements Model {
    final Integral integral;
    final Points sample;
    private final double[] weights;
    private final double total;

    ConditionalSize(Integral integral, Points sample, double[] weights) {
        this.integral = integral;
        this.sample = sample;
        this.weights = weights.clone();
        total = Arrays.stream(weights).sum();
    }

    /** The sums of w log I and of w / I, each with its gradient and Hessian up to some order. */
    private final class Sums {
        double logs;
        double inverses;
        double squaredInverses;
        final double[] logSlopes;
        final double[] inverseSlopes;
        final double[] logCurvatures;
        final double[] inverseCurvatures;

        Sums(double[] values, int order) {
            int n = values.length;
            logSlopes = new double[n];
            inverseSlopes = new double[n];
            logCurvatures = new double[n * n];
            inverseCurvatures = new double[n * n];
            double[] slopes = new double[n];
            double[] curvatures = new double[n * n];
            for (int i = 0; i < weights.length; i++) {
                double weight = weights[i];
                if (weight == 0) {
                    continue;
                }
                double[] row = sample.row(i);
                double area = integral.value(row, values);
                logs += area >= Double.MIN_NORMAL ? weight * Math.log(area) : Double.NaN;
                inverses += weight / area;
                squaredInverses += weight / area / area;
                if (order > 0) {
                    integral.gradient(row, values, slopes);
                    Dense.scale(slopes, 1 / area);
                    Dense.move(logSlopes, weight, slopes, logSlopes);
                    Dense.move(inverseSlopes, -weight / area, slopes, inverseSlopes);
                }
                if (order > 1) {
                    integral.hessian(row, values, curvatures);
                    Dense.scale(curvatures, 1 / area);
                    Dense.move(logCurvatures, weight, curvatures, logCurvatures);
                    Dense.addOuter(logCurvatures, n, -weight, slopes, 0);
                    Dense.move(inverseCurvatures, -weight / area, curvatures, inverseCurvatures);
                    Dense.addOuter(inverseCurvatures, n, 2 * weight / area, slopes, 0);
                }
            }
        }

        double size() {
            return total / inverses;
        }

        /** Returns the gradient of log nu. */
        double[] sizeScore() {
            return Arrays.stream(inverseSlopes).map(slope -> -slope / inverses).toArray();
        }
    }

    @Override
    public List<String> parameters() {
        return integral.parameters();
    }

    @Override
    public Derivatives derivatives() {
        return integral.derivatives();
    }

    @Override
    public double value(double[] point, double[] values) {
        Sums sums = new Sums(values, 0);
        return sums.logs - total * Math.log(sums.size()) + sums.size();
    }

    @Override
    public void gradient(double[] point, double[] values, double[] gradient) {
        Sums sums = new Sums(values, 1);
        Dense.move(sums.logSlopes, sums.size() - total, sums.sizeScore(), gradient);
    }

    @Override
    public void hessian(double[] point, double[] values, double[] hessian) {
        Sums sums = new Sums(values, 2);
        Dense.move(sums.logCurvatures, (total - sums.size()) / sums.inverses, sums.inverseCurvatures, hessian);
        Dense.addOuter(hessian, values.length, 2 * sums.size() - total, sums.sizeScore(), 0);
    }

    /** Returns what each event adds to its score, the gradient of log f, through this term. */
    double[][] scores(double[] values) {
        Sums sums = new Sums(values, 1);
        double[] ofSize = sums.sizeScore();
        double[][] scores = new double[weights.length][values.length];
        for (int i = 0; i < scores.length; i++) {
            if (weights[i] != 0) {
                double[] row = sample.row(i);
                double area = integral.value(row, values);
                integral.gradient(row, values, scores[i]);
                Dense.scale(scores[i], -1 / area);
                Dense.move(scores[i], sums.size() / area, ofSize, scores[i]);
            }
        }
        return scores;
    }

    /** Without weights, the gradient varies more than the curvature says, since events count as 1 / I. Returns the excess's root. */
    double[] excessScatter(double[] values) {
        Sums sums = new Sums(values, 1);
        double[] root = sums.sizeScore();
        Dense.scale(root, Math.sqrt(Math.max(0, sums.size() * sums.size() * sums.squaredInverses - total)));
        return root;
    }

    /** Returns the factor by which the variance of the size exceeds that of Poisson's law. */
    double dispersion(double[] values) {
        Sums sums = new Sums(values, 0);
        return sums.size() * sums.size() * sums.squaredInverses / total;
    }
}
