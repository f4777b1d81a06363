package org.almin.proof.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    /** The length of w. */
    final int order;

    final Form one;
    /** For each unknown E, px, py, pz and, if it has one, its mass. These linear forms lie in a Lorentz cone. */
    final List<List<Form>> momenta = new ArrayList<>();
    /** Quadratic forms. The last ones must not be negative, and the others must vanish. */
    final List<Form> pieces = new ArrayList<>();

    final List<Form> equations = new ArrayList<>();
    final List<Form> inequalities = new ArrayList<>();
    /** Linear forms that the constraints keep from being negative. */
    final List<Form> factors = new ArrayList<>();
    /** Rounding has moved a quadratic form's value by at most this times its size times w.w. */
    final double rounding;

    private final ShellProblem problem;
    private final Form[] columns;
    private final List<Form> excesses = new ArrayList<>();

    MomentProblem(ShellProblem problem) {
        this.problem = problem;
        List<double[]> linear = new ArrayList<>();
        for (int row = problem.pieces(); row < problem.rows().length; row++) {
            if (problem.signs()[row] == 0 && problem.isLinear(problem.rows()[row])) {
                linear.add(problem.rows()[row]);
            }
        }
        GaussJordan elimination = new GaussJordan(linear, problem.linearWidth());
        order = elimination.order;
        columns = Arrays.stream(elimination.basis)
                .map(row -> new Form(row, Math.sqrt(Dense.dot(row, row))))
                .toArray(Form[]::new);
        one = columns[0];
        // An equation's wrong coefficients move the solved variables. A product has two factors, each with its own
        // error too.
        double equationSize =
                linear.stream().mapToDouble(row -> linearPart(row).size()).max().orElse(0);
        rounding = 2 * problem.error() * (1 + elimination.amplification * equationSize);
        for (int unknown = 0; unknown < problem.masses().length; unknown++) {
            addShell(unknown);
        }
        problem.pairs().forEach(pair -> excesses.add(excess(pair)));
        inequalities.addAll(excesses);
        for (int row = 0; row < problem.rows().length; row++) {
            addRow(problem.rows()[row], row < problem.pieces(), problem.signs()[row]);
        }
    }

    /** Returns linear forms that are not negative wherever no piece exceeds a target. */
    List<Form> factorsBelow(double target) {
        List<Form> found = new ArrayList<>();
        for (int row = 0; row < problem.pieces(); row++) {
            if (growsWithPairs(problem.rows()[row], 1)) {
                found.add(one.times(target)
                        .plus(-1, linearPart(problem.rows()[row]))
                        .normalized());
            }
        }
        return found;
    }

    /** Returns each unknown's E, px, py and pz at a point. */
    double[] momentaAt(double[] w) {
        return Arrays.stream(columns, 1, columns.length)
                .mapToDouble(form -> Dense.dot(form.coefficients(), w))
                .toArray();
    }

    private void addShell(int unknown) {
        List<Form> momentum = new ArrayList<>();
        for (int axis = 0; axis < 4; axis++) {
            momentum.add(component(unknown, axis));
        }
        if (problem.masses()[unknown] > 0) {
            momentum.add(one.times(problem.masses()[unknown]));
        }
        momenta.add(momentum);
        Form square = momentum.get(0).times(momentum.get(0));
        for (Form part : momentum.subList(1, momentum.size())) {
            square = square.plus(-1, part.times(part));
        }
        equations.add(square.normalized());
    }

    private Form excess(ShellProblem.Pair pair) {
        int i = pair.first();
        int j = pair.second();
        return one.times(one)
                .times(-problem.masses()[i] * problem.masses()[j])
                .plus(
                        pair.cosh(),
                        component(i, 0)
                                .times(component(j, 0))
                                .plus(-1, component(i, 3).times(component(j, 3))))
                .plus(
                        pair.sinh(),
                        component(i, 3)
                                .times(component(j, 0))
                                .plus(-1, component(i, 0).times(component(j, 3))))
                .plus(-1, component(i, 1).times(component(j, 1)))
                .plus(-1, component(i, 2).times(component(j, 2)));
    }

    private void addRow(double[] row, boolean isPiece, int sign) {
        boolean linear = problem.isLinear(row);
        if (isPiece) {
            pieces.add(quadratic(row));
            return;
        }
        if (!linear) {
            (sign == 0 ? equations : inequalities)
                    .add(quadratic(row).times(sign > 0 ? -1 : 1).normalized());
        }
        for (int side = -1; side <= 1; side += 2) {
            if ((sign == side || (sign == 0 && !linear)) && growsWithPairs(row, side)) {
                factors.add(linearPart(row).times(-side).normalized());
            }
        }
    }

    /** No excess is negative, so such a row, times the side, is at least its linear part. */
    private boolean growsWithPairs(double[] row, int side) {
        return Arrays.stream(row, columns.length, row.length).allMatch(coefficient -> side * coefficient >= 0);
    }

    private Form quadratic(double[] row) {
        Form sum = linearPart(row).times(one);
        for (int pair = 0; pair < excesses.size(); pair++) {
            sum = sum.plus(row[columns.length + pair], excesses.get(pair));
        }
        return sum;
    }

    private Form linearPart(double[] row) {
        Form sum = one.times(0);
        double largest = 1;
        for (int column = 0; column < columns.length; column++) {
            sum = sum.plus(row[column], columns[column]);
            largest = Math.max(largest, columns[column].size());
        }
        return sum.withSlack(largest);
    }

    /** A solved variable may be off by the rounding of the equations, however small its own coefficients are. */
    private Form component(int unknown, int axis) {
        Form column = columns[1 + 4 * unknown + axis];
        return column.withSlack(Math.max(0, 1 - column.size()));
    }
}
