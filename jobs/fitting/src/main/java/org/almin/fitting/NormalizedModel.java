package org.almin.fitting;

import java.util.List;
import java.util.Optional;
import org.almin.api.Derivatives;
import org.almin.numerics.internal.Dense;

/** A model m over its total N, which is an integral over a range or a sum over bins. */
record NormalizedModel(Model shape, Integral total, Optional<Range> range) implements Model {
    @Override
    public List<String> parameters() {
        return shape.parameters();
    }

    @Override
    public Derivatives derivatives() {
        return shape.derivatives();
    }

    @Override
    public double value(double[] point, double[] values) {
        for (int column = 0; range.isPresent() && column < range.get().ends.size(); column++) {
            range.get().requireInside(column, point[column]);
        }
        double norm = total.value(point, values);
        // Below the normal numbers digits are lost, and the quotient would have minima of its own.
        return norm >= Double.MIN_NORMAL ? shape.value(point, values) / norm : Double.NaN;
    }

    /** From m = p N: p' = (m' - p N') / N. */
    @Override
    public void gradient(double[] point, double[] values, double[] gradient) {
        double[] ofTotal = new double[values.length];
        total.gradient(point, values, ofTotal);
        shape.gradient(point, values, gradient);
        Dense.move(gradient, -value(point, values), ofTotal, gradient);
        Dense.scale(gradient, 1 / total.value(point, values));
    }

    @Override
    public void hessian(double[] point, double[] values, double[] hessian) {
        int n = values.length;
        double density = value(point, values);
        double norm = total.value(point, values);
        double[] slopes = new double[n];
        double[] first = new double[n];
        double[] second = new double[n * n];
        gradient(point, values, slopes);
        total.gradient(point, values, first);
        total.hessian(point, values, second);
        shape.hessian(point, values, hessian);
        for (int k = 0; k < n * n; k++) {
            hessian[k] =
                    (hessian[k] - slopes[k / n] * first[k % n] - slopes[k % n] * first[k / n] - density * second[k])
                            / norm;
        }
    }
}
