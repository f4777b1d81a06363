package org.almin.proof.internal.sdp;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;

/**
 * One constraint "G y lies in a cone" of an {@link SdpSolver}, with its slack s and its multiplier x. The vector y is laid
 * out like a quadratic {@link Form}. With z for the inverse of s, the scaling of Helmberg, Kojima and Monteiro is
 * W v = {x, v, z}, and a Newton step solves dx + W ds = target - x.
 */
abstract class ConeConstraint {
    final double[] slack;
    final double[] multiplier;
    final double[] slackStep;
    final double[] multiplierStep;
    final double[] inverse;
    /** G y - s. */
    final double[] residual;

    private final double[] target;

    /** W (G y - s). */
    private final double[] scaledResidual;

    private final double[] scratch;

    ConeConstraint(int length) {
        slack = new double[length];
        multiplier = new double[length];
        slackStep = new double[length];
        multiplierStep = new double[length];
        inverse = new double[length];
        residual = new double[length];
        target = new double[length];
        scaledResidual = new double[length];
        scratch = new double[length];
    }

    /** Returns x.s over mu on the central path. */
    abstract int degree();

    /** Writes G y. */
    abstract void image(double[] y, double[] out);

    /** Adds G' v. */
    abstract void addTransposed(double[] v, double[] sum);

    /** Finds the inverse of s, and tells whether s is inside the cone. */
    abstract boolean invert();

    /** Adds G' W G. */
    abstract void addNormal(NormalMatrix normal);

    /** Moves s along the cone's axis until it is inside by a margin. */
    abstract void pushInside(double margin);

    /** Starts at a point y, with s well inside the cone, and x on the central path for this mu. */
    final void restart(double[] y, double margin, double mu) {
        image(y, slack);
        pushInside(margin);
        invert();
        Dense.copy(inverse, multiplier);
        Dense.scale(multiplier, mu);
    }

    /** Writes {a, b, z}. */
    abstract void triple(double[] a, double[] b, double[] out);

    /** Returns a length of at most {@code most} that stays inside the cone, and is not much shorter than it need be. */
    abstract double stepToBoundary(double[] point, double[] step, double most);

    /** Measures and scales the residual, and returns its square. */
    final double measure(double[] y) {
        image(y, residual);
        Dense.move(residual, -1, slack, residual);
        triple(multiplier, residual, scaledResidual);
        return Dense.dot(residual, residual);
    }

    /** Aims at the surface, as the predictor does. */
    final void aimAtBoundary() {
        Arrays.fill(target, 0);
    }

    /** Aims at the central path, less Mehrotra's second-order term. */
    final void aimAtPath(double mu) {
        triple(multiplierStep, slackStep, target);
        Dense.scale(target, -1);
        Dense.move(target, mu, inverse, target);
    }

    /** Adds its part of the right side of the normal equations. */
    final void addRightHandSide(double[] right) {
        Dense.move(target, -1, scaledResidual, scratch);
        addTransposed(scratch, right);
    }

    /** Finds ds and dx from the step in y. */
    final void findDirection(double[] step) {
        image(step, slackStep);
        Dense.move(slackStep, 1, residual, slackStep);
        triple(multiplier, slackStep, scratch);
        for (int k = 0; k < slack.length; k++) {
            multiplierStep[k] = target[k] - multiplier[k] - scratch[k];
        }
    }
}
