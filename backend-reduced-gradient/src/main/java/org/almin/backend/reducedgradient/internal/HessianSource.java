package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import org.almin.api.Derivatives;
import org.almin.api.Problem;
import org.almin.api.Task;
import org.almin.numerics.internal.Dense;

/** Supplies Z, the matrix of second derivatives in eq. 6. */
final class HessianSource {
    /** Powell's value: an update keeps at least this share of the curvature along the step. */
    private static final double DAMPING = 0.2;

    /** Where Z comes from. */
    enum Source {
        AUTO,
        EXACT,
        FUMILI,
        QUASI_NEWTON
    }

    private final Task task;
    private final Expansion model;
    private final Source first;
    private final boolean adapts;
    private final double[] lastPoint;
    private final double[] lastJacobian;
    private final double[] change;
    private final double[] image;
    private final double[] constraintMultipliers;
    private final double[] extra;
    private Source source;
    private int updates;

    HessianSource(Task task, Expansion model, Source wanted) {
        this.task = task;
        this.model = model;
        Problem problem = task.problem();
        Source plain = problem.derivatives() == Derivatives.SECOND ? Source.EXACT : Source.QUASI_NEWTON;
        adapts = wanted == Source.AUTO;
        first = !adapts && wanted != Source.FUMILI ? wanted : problem.residuals() > 0 ? Source.FUMILI : plain;
        source = first;
        lastPoint = new double[model.n];
        lastJacobian = new double[model.jacobian.length];
        change = new double[model.n];
        image = new double[model.n];
        constraintMultipliers = new double[model.count];
        extra = new double[model.hessian.length];
    }

    void reset() {
        source = first;
        updates = 0;
    }

    boolean isExact() {
        return source == Source.EXACT;
    }

    /** Goes over from an approximation to the true Hessian where that is allowed, and tells whether it did. */
    boolean switchToExact() {
        boolean changes = source == Source.QUASI_NEWTON || (source == Source.FUMILI && adapts);
        source = changes ? Source.EXACT : source;
        return changes;
    }

    /** Tells whether Z comes from updates, which can be far off. */
    boolean isQuasiNewton() {
        return source == Source.QUASI_NEWTON;
    }

    /** Writes Z at the model's point. Where that is not finite, a diagonal matrix takes its place. */
    void update() {
        boolean finite = switch (source) {
            case FUMILI -> fumili();
            case QUASI_NEWTON -> quasiNewton();
            default -> task.hessian(model.x, model.multipliers, model.hessian);
        };
        if (!finite) {
            setDiagonal();
        }
    }

    private boolean fumili() {
        boolean finite = task.residualHessian(model.x, model.hessian);
        if (model.count > 1 && task.problem().derivatives() != Derivatives.NONE) {
            System.arraycopy(model.multipliers, 1, constraintMultipliers, 1, model.count - 1);
            finite &= task.hessian(model.x, constraintMultipliers, extra);
            Dense.move(model.hessian, 1, extra, model.hessian);
        }
        return finite;
    }

    /** The update of Broyden, Fletcher, Goldfarb and Shanno, with Powell's damping to keep Z positive definite. */
    private boolean quasiNewton() {
        int n = model.n;
        if (updates++ == 0) {
            setDiagonal();
        } else {
            Dense.move(model.x, -1, lastPoint, lastPoint);
            Dense.move(model.jacobian, -1, lastJacobian, lastJacobian);
            Dense.combineRows(lastJacobian, model.multipliers, n, change);
            Dense.multiply(model.hessian, lastPoint, image);
            double expected = Dense.dot(lastPoint, image);
            double found = Dense.dot(lastPoint, change);
            double share = found >= DAMPING * expected ? 1 : (1 - DAMPING) * expected / (expected - found);
            for (int j = 0; j < n; j++) {
                change[j] = share * change[j] + (1 - share) * image[j];
            }
            if (expected > 0) {
                Dense.addOuter(model.hessian, n, 1 / Dense.dot(lastPoint, change), change, 0);
                Dense.addOuter(model.hessian, n, -1 / expected, image, 0);
            }
        }
        Dense.copy(model.x, lastPoint);
        Dense.copy(model.jacobian, lastJacobian);
        return Dense.isFinite(model.hessian);
    }

    /** The diagonal matrix that makes the first step about one scale long. */
    private void setDiagonal() {
        Arrays.fill(model.hessian, 0);
        double slope = model.slope(0);
        double size = slope > 0 ? slope : task.problem().errorDef();
        for (int j = 0; j < model.n; j++) {
            model.hessian[j * model.n + j] = size * model.inverseScales[j] * model.inverseScales[j];
        }
    }
}
