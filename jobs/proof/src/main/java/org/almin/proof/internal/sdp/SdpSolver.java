package org.almin.proof.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.almin.numerics.internal.Dense;

/**
 * Minimizes t over the moments y, subject to G y in each cone and to the equations A y = 0. It is Mehrotra's predictor and
 * corrector, from a point that need not be feasible.
 *
 * <p>Each cone has a slack s, which should equal G y, and a multiplier x. The KKT conditions are G'x + A'v = c, where c picks
 * out t, together with G y = s, A y = 0, and x s = mu e in each cone's own product. Newton's step for them has
 * ds = G dy + (G y - s) and dx = target - x - W ds, as {@link ConeConstraint} explains. Putting both into the first condition
 * leaves the normal equations (G'W G) dy - A'v = G'(target - W (G y - s)) - c, with A dy = -A y. They are factored once for
 * each iteration and solved twice: the predictor aims at mu = 0, and how far it gets decides the corrector's mu.
 *
 * <p>Nothing relies on its convergence, since an {@link SdpCertificate} checks the multipliers.
 */
final class SdpSolver {
    /** The share of the way to the cones' surface that is taken after a predictor that got nowhere, and after one that went all the way. */
    private static final double CAUTIOUS = 0.9;

    private static final double BOLD = 0.99;

    /**
     * If a point is the global minimum, then its moments nearly solve the relaxation, so a warm start lies only this far inside the
     * cones. With the mu that follows, it takes half the iterations of a cold start. Ten times more or less hardly matters.
     */
    private static final double WARM_MARGIN = 1e-3;

    private static final double WARM_MU = 1e-2;

    /** The objective t and the moments, laid out like a quadratic {@link Form}. */
    final double[] point;

    final Inequalities inequalities;

    /** Those of each factor. There may be more than the problem has factors. */
    final List<Cuts> cuts = new ArrayList<>();

    /** The multipliers of the equations. */
    final double[] multipliers;

    private final MomentProblem moments;
    private final MomentCone semidefinite;
    private final List<ConeConstraint> cones = new ArrayList<>();
    private final double[][] metrics;

    /** All entries of the point but the last, which stays 1. */
    private final int variables;

    private final Ldl system;
    private final NormalMatrix normal;
    private final double[] solution;
    private final double[] step;
    private int degree;
    private double infeasibility;
    private double primalLength;
    private double dualLength;

    SdpSolver(MomentProblem moments) {
        this.moments = moments;
        inequalities = new Inequalities(moments.inequalities);
        semidefinite = new MomentCone(moments.order);
        variables = NormalMatrix.triangle(moments.order);
        metrics = new double[moments.unknowns][variables];
        point = new double[variables + 1];
        step = new double[point.length];
        multipliers = new double[moments.equations.size()];
        system = new Ldl(variables + multipliers.length);
        normal = new NormalMatrix(moments.order, system.matrix);
        solution = new double[variables + multipliers.length];
    }

    /** Tells whether the problem still has as many rows of each kind as when the solver was made. */
    boolean fits() {
        return multipliers.length == moments.equations.size()
                && inequalities.slack.length == moments.inequalities.size();
    }

    /** Starts on the problem as it is now, at the moments of a point w where the objective is t. */
    void restart(double[] w, double t, boolean warm) {
        Cuts.writeMetrics(moments, metrics);
        cones.clear();
        cones.add(inequalities);
        for (int k = 0; k < moments.factors(); k++) {
            if (k == cuts.size()) {
                cuts.add(new Cuts(moments, k, metrics));
            }
            cones.add(cuts.get(k));
        }
        cones.add(semidefinite);
        Arrays.fill(multipliers, 0);
        Arrays.fill(point, 0);
        for (int a = 0, k = 1; a < w.length; a++) {
            for (int b = 0; b <= a; b++) {
                point[k++] = w[a] * w[b];
            }
        }
        point[Form.OBJECTIVE] = t;
        degree = 0;
        for (int k = 0; k < cones.size(); k++) {
            cones.get(k).restart(point, warm ? WARM_MARGIN : 1, warm ? WARM_MU : 1);
            degree += cones.get(k).degree();
        }
        infeasibility = Double.POSITIVE_INFINITY;
    }

    /** Returns about how many multiplications an iteration takes: those of the factorisation, of the normal matrix and of the cones. */
    double workOfIteration() {
        double n = solution.length;
        return n * n * (n / 6 + cones.size() + 0.5 * inequalities.slack.length) + 10 * n * (degree + moments.order);
    }

    /** Returns the length of the primal residuals. */
    double infeasibility() {
        return infeasibility;
    }

    /** Returns how far t may be above its minimum, once the residuals are gone. */
    double gap() {
        double gap = 0;
        for (int k = 0; k < cones.size(); k++) {
            gap += Dense.dot(cones.get(k).multiplier, cones.get(k).slack);
        }
        return gap;
    }

    /** Takes a step, and tells whether it could. */
    boolean iterate() {
        if (!factor()) {
            return false;
        }
        for (int k = 0; k < cones.size(); k++) {
            cones.get(k).aimAtBoundary();
        }
        findDirection(1);
        double left = 1 - 0.5 * (primalLength + dualLength);
        double mu = left * left * gap() / degree;
        double boldness = CAUTIOUS + (BOLD - CAUTIOUS) * Math.min(primalLength, dualLength);
        for (int k = 0; k < cones.size(); k++) {
            cones.get(k).aimAtPath(mu);
        }
        findDirection(boldness);
        if (!(primalLength + dualLength > 0 && Dense.isFinite(solution))) {
            return false;
        }
        advance();
        return true;
    }

    private boolean factor() {
        normal.clear();
        double squares = 0;
        for (int k = 0; k < cones.size(); k++) {
            ConeConstraint cone = cones.get(k);
            if (!cone.invert()) {
                return false;
            }
            squares += cone.measure(point);
            cone.addNormal(normal);
        }
        normal.finish();
        for (int k = 0; k < multipliers.length; k++) {
            double[] equation = moments.equations.get(k).coefficients;
            double residual = Dense.dot(equation, point);
            squares += residual * residual;
            System.arraycopy(equation, 0, system.matrix[variables + k], 0, variables);
        }
        infeasibility = Math.sqrt(squares);
        system.factor(variables);
        return true;
    }

    /** Solves for the step and for minus the equations' new multipliers, and goes this share of the way to the surface. */
    private void findDirection(double share) {
        Arrays.fill(step, 0);
        step[Form.OBJECTIVE] = -1;
        for (int k = 0; k < cones.size(); k++) {
            cones.get(k).addRightHandSide(step);
        }
        System.arraycopy(step, 0, solution, 0, variables);
        for (int k = 0; k < multipliers.length; k++) {
            solution[variables + k] = -Dense.dot(moments.equations.get(k).coefficients, point);
        }
        system.solve(solution);
        System.arraycopy(solution, 0, step, 0, variables);
        step[variables] = 0;
        double primal = 1 / share;
        double dual = 1 / share;
        for (int k = 0; k < cones.size(); k++) {
            ConeConstraint cone = cones.get(k);
            cone.findDirection(step);
            primal = cone.stepToBoundary(cone.slack, cone.slackStep, primal);
            dual = cone.stepToBoundary(cone.multiplier, cone.multiplierStep, dual);
        }
        primalLength = share * primal;
        dualLength = share * dual;
    }

    private void advance() {
        Dense.move(point, primalLength, step, point);
        infeasibility *= Math.abs(1 - primalLength);
        for (int k = 0; k < cones.size(); k++) {
            ConeConstraint cone = cones.get(k);
            Dense.move(cone.slack, primalLength, cone.slackStep, cone.slack);
            Dense.move(cone.multiplier, dualLength, cone.multiplierStep, cone.multiplier);
        }
        for (int k = 0; k < multipliers.length; k++) {
            multipliers[k] -= dualLength * (solution[variables + k] + multipliers[k]);
        }
    }
}
