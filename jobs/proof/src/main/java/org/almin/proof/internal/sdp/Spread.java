package org.almin.proof.internal.sdp;

import org.almin.numerics.internal.Dense;

/** The mean of a relaxation's moments, and the direction in which they are spread most widely. */
final class Spread {
    /** The power method needs to find only a direction of wide spread, and not the very widest. */
    private static final int POWER_STEPS = 12;

    final double[] mean;

    /** The top eigenvector of the covariance, as long as the standard deviation along it. Its last entry is 0. */
    final double[] axis;

    private final double[] covariance;
    private final double[] unit;

    Spread(int order) {
        mean = new double[order];
        axis = new double[order];
        unit = new double[order];
        covariance = new double[order * order];
    }

    void measure(double[] moments) {
        int order = mean.length;
        for (int a = 0; a < order; a++) {
            mean[a] = moments[Form.moment(order - 1, a)];
        }
        for (int a = 0; a < order - 1; a++) {
            for (int b = 0; b < order - 1; b++) {
                covariance[a * order + b] = moments[Form.moment(a, b)] - mean[a] * mean[b];
            }
            axis[a] = covariance[a * order + a];
        }
        axis[order - 1] = 0;
        System.arraycopy(covariance, Dense.largest(axis, order) * order, axis, 0, order);
        for (int count = 0; count < POWER_STEPS; count++) {
            Dense.copy(axis, unit);
            Dense.scale(unit, 1 / Math.sqrt(Dense.dot(unit, unit)));
            Dense.multiply(covariance, unit, axis);
        }
        Dense.scale(axis, Math.pow(Dense.dot(axis, axis), -0.25));
    }
}
