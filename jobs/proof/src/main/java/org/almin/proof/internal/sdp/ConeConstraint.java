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
    private final double[] scratch;

    ConeConstraint(int length) {
        slack = new double[length];
        multiplier = new double[length];
        slackStep = new double[length];
        multiplierStep = new double[length];
        inverse = new double[length];
        residual = new double[length];
        target = new double[length];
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

    /** Adds the lower triangle of G' W G, for this many variables. */
    abstract void addNormal(double[][] normal, int variables);

    /** Writes {a, b, z}. */
    abstract void triple(double[] a, double[] b, double[] out);

    /** Returns a length of at most {@code most} that stays inside the cone, and is not much shorter than it need be. */
    abstract double stepToBoundary(double[] point, double[] step, double most);

    /** Measures the residual, and returns its square. */
    final double measure(double[] y) {
        image(y, residual);
        Dense.move(residual, -1, slack, residual);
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
        triple(multiplier, residual, scratch);
        Dense.move(target, -1, scratch, scratch);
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
