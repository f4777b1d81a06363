package org.almin.proof.internal.sdp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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

    /** The objective t and the moments, laid out like a quadratic {@link Form}. */
    final double[] point;

    final List<LorentzCone> constraints;
    final List<Form> equations;
    /** The multipliers of the equations. */
    final double[] multipliers;

    private final ConeConstraint[] cones;
    private final int degree;
    /** All entries of the point but the last, which stays 1. */
    private final int variables;

    private final Ldl system;
    private final double[] solution;
    private final double[] step;
    private double infeasibility = Double.POSITIVE_INFINITY;
    private double primalLength;
    private double dualLength;

    SdpSolver(int order, List<LorentzCone> constraints, List<Form> equations) {
        this.constraints = constraints;
        this.equations = equations;
        constraints.forEach(LorentzCone::restart);
        cones = Stream.concat(constraints.stream(), Stream.of(new MomentCone(order)))
                .toArray(ConeConstraint[]::new);
        degree = Stream.of(cones).mapToInt(ConeConstraint::degree).sum();
        point = new double[Form.moment(order, 0)];
        step = new double[point.length];
        variables = point.length - 1;
        for (int a = 0; a < order; a++) {
            point[Form.moment(a, a)] = 1;
        }
        multipliers = new double[equations.size()];
        system = new Ldl(variables + multipliers.length);
        solution = new double[variables + multipliers.length];
    }

    /** Returns the length of the primal residuals. */
    double infeasibility() {
        return infeasibility;
    }

    /** Returns how far t may be above its minimum, once the residuals are gone. */
    double gap() {
        double gap = 0;
        for (ConeConstraint cone : cones) {
            gap += Dense.dot(cone.multiplier, cone.slack);
        }
        return gap;
    }

    /** Takes a step, and tells whether it could. */
    boolean iterate() {
        if (!factor()) {
            return false;
        }
        for (ConeConstraint cone : cones) {
            cone.aimAtBoundary();
        }
        findDirection(1);
        double left = 1 - 0.5 * (primalLength + dualLength);
        double mu = left * left * gap() / degree;
        double boldness = CAUTIOUS + (BOLD - CAUTIOUS) * Math.min(primalLength, dualLength);
        for (ConeConstraint cone : cones) {
            cone.aimAtPath(mu);
        }
        findDirection(boldness);
        if (!(primalLength + dualLength > 0 && Dense.isFinite(solution))) {
            return false;
        }
        advance();
        return true;
    }

    private boolean factor() {
        for (double[] line : system.matrix) {
            Arrays.fill(line, 0);
        }
        double squares = 0;
        for (ConeConstraint cone : cones) {
            if (!cone.invert()) {
                return false;
            }
            squares += cone.measure(point);
            cone.addNormal(system.matrix, variables);
        }
        for (int k = 0; k < multipliers.length; k++) {
            double[] equation = equations.get(k).coefficients();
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
        for (ConeConstraint cone : cones) {
            cone.addRightHandSide(step);
        }
        System.arraycopy(step, 0, solution, 0, variables);
        for (int k = 0; k < multipliers.length; k++) {
            solution[variables + k] = -Dense.dot(equations.get(k).coefficients(), point);
        }
        system.solve(solution);
        System.arraycopy(solution, 0, step, 0, variables);
        step[variables] = 0;
        double primal = 1 / share;
        double dual = 1 / share;
        for (ConeConstraint cone : cones) {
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
        for (ConeConstraint cone : cones) {
            Dense.move(cone.slack, primalLength, cone.slackStep, cone.slack);
            Dense.move(cone.multiplier, dualLength, cone.multiplierStep, cone.multiplier);
        }
        for (int k = 0; k < multipliers.length; k++) {
            multipliers[k] -= dualLength * (solution[variables + k] + multipliers[k]);
        }
    }
}
