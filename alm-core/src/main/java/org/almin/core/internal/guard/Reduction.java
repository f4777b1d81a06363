package org.almin.core.internal.guard;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.almin.api.Evaluator;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.LimitTransform;
import org.jspecify.annotations.Nullable;

/** A problem in the parameters that a backend varies: without the fixed ones and, if asked, without limits. */
public final class Reduction implements Evaluator {
    private final Evaluator full;
    private final Problem problem;
    private final int[] free;
    private final @Nullable LimitTransform[] transforms;
    private final double[] lower;
    private final double[] upper;
    private final double[] external;
    private final double[] slopes;
    private final double[] jacobian;
    private final double[] hessian;
    private final double[] residualJacobian;
    private final boolean transformed;
    private final boolean identity;

    public Reduction(Problem original, Evaluator full, boolean removeLimits) {
        this.full = full;
        List<Parameter> all = original.parameters();
        int n = all.size();
        free = IntStream.range(0, n).filter(i -> all.get(i).isFree()).toArray();
        lower = all.stream().mapToDouble(Parameter::lower).toArray();
        upper = all.stream().mapToDouble(Parameter::upper).toArray();
        transforms = new LimitTransform[free.length];
        external = original.start();
        slopes = new double[free.length];
        Problem.Builder builder = Problem.builder()
                .pieces(original.pieces())
                .residuals(original.residuals())
                .errorDef(original.errorDef())
                .tolerance(original.tolerance());
        original.constraints().forEach(builder::constraint);
        for (int row = 0; row < original.rows(); row++) {
            builder.derivatives(row, original.derivatives(row));
        }
        for (int i = 0; i < free.length; i++) {
            Parameter parameter = all.get(free[i]);
            if (removeLimits && parameter.isLimited()) {
                LimitTransform transform = new LimitTransform(parameter.lower(), parameter.upper(), parameter.step());
                transforms[i] = transform;
                parameter = parameter.withoutLimits().withStart(transform.internal(parameter.start()));
            }
            builder.parameter(parameter);
        }
        transformed = Arrays.stream(transforms).anyMatch(Objects::nonNull);
        identity = free.length == n && !transformed;
        int width = identity || !original.hasGradients() ? 0 : n;
        jacobian = new double[original.rows() * width];
        hessian = new double[width * width];
        residualJacobian = new double[original.residuals() * width];
        Problem reduced = builder.build(original.derivatives(), () -> identity ? full : this);
        problem = original.startCovariance()
                .map(covariance -> reduced.withStartCovariance(internalCovariance(covariance, reduced.start())))
                .orElse(reduced);
    }

    /** Returns the reduced problem, whose evaluator is the original one if there is nothing to reduce. */
    public Problem problem() {
        return problem;
    }

    /** Tells whether the backend varies the problem's own parameters, and all of them. */
    boolean isIdentity() {
        return identity;
    }

    /** Takes the fixed values from a start, and writes the backend's own start. */
    public void enter(double[] start, double[] internal) {
        Dense.copy(start, external);
        for (int i = 0; i < free.length; i++) {
            double value = Dense.clamp(start[free[i]], lower[free[i]], upper[free[i]]);
            LimitTransform transform = transforms[i];
            internal[i] = transform == null ? value : transform.internal(value);
        }
    }

    /** Returns all parameters, in a buffer that the next call overwrites. */
    public double[] external(double[] internal) {
        for (int i = 0; i < free.length; i++) {
            LimitTransform transform = transforms[i];
            external[free[i]] = transform == null ? internal[i] : transform.external(internal[i]);
        }
        return external;
    }

    public boolean isWithinLimits(double[] internal) {
        external(internal);
        for (int i : free) {
            if (!(external[i] >= lower[i] && external[i] <= upper[i] && Double.isFinite(external[i]))) {
                return false;
            }
        }
        return true;
    }

    /** Returns a varied parameter's place among all, or -1 if a transform folds it between two limits. */
    public int unlimitedIndex(int varied) {
        int index = free[varied];
        return Double.isFinite(upper[index] - lower[index]) ? -1 : index;
    }

    /** Tells whether a varied parameter has a limit on the side of 0 on which it lies. */
    boolean hasLimitAhead(double[] internal, int varied) {
        int index = free[varied];
        return Double.isFinite(external(internal)[index] > 0 ? upper[index] : lower[index]);
    }

    /** Tells whether the transform of limits leaves a point and its neighbours as they are. */
    public boolean isUndistortedAt(double[] internal) {
        findSlopes(internal);
        return Arrays.stream(slopes).allMatch(slope -> slope == 1);
    }

    /** Spreads one number for each varied parameter over all parameters. */
    public double[] withZerosForFixed(double[] varied) {
        double[] all = new double[external.length];
        for (int i = 0; i < free.length; i++) {
            all[free[i]] = varied[i];
        }
        return all;
    }

    List<Double> freeValues(double[] internal) {
        external(internal);
        return Arrays.stream(free).mapToObj(i -> external[i]).toList();
    }

    public void externalCovariance(double[] internal, double[] covariance, double[] out) {
        findSlopes(internal);
        Arrays.fill(out, 0);
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                out[free[i] * external.length + free[j]] = slopes[i] * slopes[j] * covariance[i * free.length + j];
            }
        }
    }

    @Override
    public void values(double[] x, double[] rows) {
        full.values(external(x), rows);
    }

    @Override
    public void residuals(double[] x, double[] residuals) {
        full.residuals(external(x), residuals);
    }

    @Override
    public void jacobian(double[] x, double[] out) {
        full.jacobian(external(x), jacobian);
        reduceColumns(x, jacobian, out);
    }

    @Override
    public void residualJacobian(double[] x, double[] out) {
        full.residualJacobian(external(x), residualJacobian);
        reduceColumns(x, residualJacobian, out);
    }

    @Override
    public void hessian(double[] x, double[] weights, double[] out) {
        full.hessian(external(x), weights, hessian);
        if (transformed) {
            full.jacobian(external, jacobian);
        }
        findSlopes(x);
        int n = external.length;
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                out[i * free.length + j] = slopes[i] * slopes[j] * hessian[free[i] * n + free[j]];
            }
            LimitTransform transform = transforms[i];
            for (int row = 0; transform != null && row < weights.length; row++) {
                out[i * free.length + i] += weights[row] * jacobian[row * n + free[i]] * transform.curvature(x[i]);
            }
        }
    }

    private double[] internalCovariance(double[] covariance, double[] internal) {
        findSlopes(internal);
        double[] out = new double[free.length * free.length];
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                out[i * free.length + j] = covariance[free[i] * external.length + free[j]] / (slopes[i] * slopes[j]);
            }
        }
        return out;
    }

    private void reduceColumns(double[] x, double[] matrix, double[] out) {
        findSlopes(x);
        for (int row = 0; row * external.length < matrix.length; row++) {
            for (int i = 0; i < free.length; i++) {
                out[row * free.length + i] = slopes[i] * matrix[row * external.length + free[i]];
            }
        }
    }

    private void findSlopes(double[] internal) {
        for (int i = 0; i < free.length; i++) {
            LimitTransform transform = transforms[i];
            slopes[i] = transform == null ? 1 : transform.slope(internal[i]);
        }
    }
}
