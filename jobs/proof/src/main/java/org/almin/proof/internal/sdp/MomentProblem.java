package org.almin.proof.internal.sdp;

import java.util.stream.Stream;
import org.almin.numerics.internal.Dense;

/**
 * A {@link ShellProblem} written in moments, which is Shor's semidefinite (SDP) relaxation of it.
 *
 * <p>The linear equations are eliminated first. Each component of each unknown is then a linear form in w = (z, 1), where z
 * are the coordinates that remain free. A mass shell E^2 - p^2 = m^2, and a product of two unknowns, is a quadratic form in
 * w. That is a linear function of the <em>moments</em> W = w w'. The matrix W is positive semidefinite and has rank one.
 * Dropping the condition on the rank leaves a convex problem, whose minimum cannot be higher. Where the minimum does have
 * rank one, its last column is the solution of the problem itself.
 */
final class MomentProblem {
    /** An unknown has so many linear forms: E, px, py, pz and its mass. They lie in a Lorentz cone. */
    static final int PER_UNKNOWN = 5;

    /** The length of w. */
    final int order;

    final int unknowns;
    final int pieces;

    /** The forms of each unknown, and after them the factors, which are not negative. The first factor is the constant 1. */
    final Forms linear;

    /** Quadratic forms that are not negative. The first are t less each piece. */
    final Forms inequalities;

    final Forms equations;

    /** Rounding has moved a quadratic form's value by at most this times its size times w.w. */
    double rounding;

    /** Where the factors begin that come from constraints, and how many they are. Those before them come from the target. */
    int firstOfConstraints;

    int ofConstraints;

    private final ShellProblem problem;
    private final Form[] columns;
    private final Forms excesses;
    private final Form part;

    MomentProblem(ShellProblem problem, int order) {
        this.problem = problem;
        this.order = order;
        unknowns = problem.masses.length;
        pieces = problem.pieces;
        linear = new Forms(() -> Form.linear(order));
        inequalities = new Forms(() -> Form.quadratic(order));
        equations = new Forms(() -> Form.quadratic(order));
        excesses = new Forms(() -> Form.quadratic(order));
        columns = Stream.generate(() -> Form.linear(order))
                .limit(problem.linearWidth())
                .toArray(Form[]::new);
        part = Form.linear(order);
    }

    /** Turns to the current event, and to the points at which no piece exceeds a target, which may be infinite. */
    void load(GaussJordan elimination, double target) {
        for (int column = 0; column < columns.length; column++) {
            columns[column].set(elimination.basis[column]);
        }
        linear.clear();
        inequalities.clear();
        equations.clear();
        excesses.clear();
        for (int unknown = 0; unknown < unknowns; unknown++) {
            addMomentum(unknown);
        }
        linear.push().add(1, one());
        for (int pair = 0; pair < problem.pairs.length; pair++) {
            addExcess(pair);
        }
        double equationSize = 0;
        for (int row = 0; row < problem.rows.length; row++) {
            writeLinearPart(row);
            equationSize = Math.max(equationSize, problem.isLinearEquation(row) ? part.size : 0);
            if (row < pieces) {
                addPiece(row, target);
                firstOfConstraints = factors();
            } else {
                addConstraint(row);
            }
        }
        ofConstraints = factors() - firstOfConstraints;
        for (int unknown = 0; unknown < unknowns; unknown++) {
            addShell(unknown);
        }
        for (int pair = 0; pair < problem.pairs.length; pair++) {
            if (problem.pairs[pair][0] != problem.pairs[pair][1]) {
                inequalities.push().add(1, excesses.get(pair));
            }
        }
        // An equation's wrong coefficients move the solved variables. A product has two factors, each with its own
        // error too.
        rounding = 2 * problem.error * (1 + elimination.amplification * equationSize);
    }

    int factors() {
        return linear.size() - PER_UNKNOWN * unknowns;
    }

    Form factor(int index) {
        return linear.get(PER_UNKNOWN * unknowns + index);
    }

    Form component(int unknown, int axis) {
        return linear.get(PER_UNKNOWN * unknown + axis);
    }

    /** Writes each unknown's E, px, py and pz at a point. */
    void momentaAt(double[] w, double[] momenta) {
        for (int k = 0; k < momenta.length; k++) {
            momenta[k] = Dense.dot(columns[1 + k].coefficients, w);
        }
    }

    private Form one() {
        return columns[0];
    }

    /** A solved variable may be off by the rounding of the equations, however small its own coefficients are. */
    private void addMomentum(int unknown) {
        for (int axis = 0; axis < 4; axis++) {
            Form component = linear.push().add(1, columns[1 + 4 * unknown + axis]);
            component.size = Math.max(1, component.size);
        }
        linear.push().add(problem.masses[unknown], one());
    }

    private void addShell(int unknown) {
        Form square = (problem.offShell[unknown] ? inequalities : equations).push();
        for (int axis = 0; axis < PER_UNKNOWN; axis++) {
            square.addProduct(axis == 0 ? 1 : -1, component(unknown, axis), component(unknown, axis));
        }
        square.normalize();
    }

    private void addExcess(int pair) {
        int i = problem.pairs[pair][0];
        int j = problem.pairs[pair][1];
        double cosh = problem.boosts[2 * pair];
        double sinh = problem.boosts[2 * pair + 1];
        excesses.push()
                .addProduct(-1, component(i, 4), component(j, 4))
                .addProduct(cosh, component(i, 0), component(j, 0))
                .addProduct(-cosh, component(i, 3), component(j, 3))
                .addProduct(sinh, component(i, 3), component(j, 0))
                .addProduct(-sinh, component(i, 0), component(j, 3))
                .addProduct(-1, component(i, 1), component(j, 1))
                .addProduct(-1, component(i, 2), component(j, 2));
    }

    private void addPiece(int row, double target) {
        addRow(row, inequalities).scale(-1).coefficients[Form.OBJECTIVE] = 1;
        if (Double.isFinite(target) && problem.growsWithPairs(row, 1)) {
            linear.push().add(target, one()).add(-1, part).normalize();
        }
    }

    private void addConstraint(int row) {
        int sign = problem.signs[row];
        boolean isLinear = problem.isLinear(row);
        if (!isLinear) {
            addRow(row, sign == 0 ? equations : inequalities)
                    .scale(sign > 0 ? -1 : 1)
                    .normalize();
        }
        for (int side = -1; side <= 1; side += 2) {
            if ((sign == side || (sign == 0 && !isLinear)) && problem.growsWithPairs(row, side)) {
                linear.push().add(-side, part).normalize();
            }
        }
    }

    private Form addRow(int row, Forms stack) {
        Form sum = stack.push().addProduct(1, part, one());
        for (int pair = 0; pair < excesses.size(); pair++) {
            sum.add(problem.rows[row][columns.length + pair], excesses.get(pair));
        }
        return sum;
    }

    private void writeLinearPart(int row) {
        part.clear();
        double largest = 1;
        for (int column = 0; column < columns.length; column++) {
            part.add(problem.rows[row][column], columns[column]);
            largest = Math.max(largest, columns[column].size);
        }
        part.size += largest;
    }
}
