package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.almin.codegen.internal.bytecode.Routine;
import org.almin.codegen.internal.graph.Factors;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.scalar.Draft;
import org.almin.codegen.internal.scalar.Routines;

/**
 * Kurbatov's step after turning the parameters so that the dependent ones lie along the normals of the active rows.
 * Then there is nothing to choose, and so nothing to branch on, and the step for one working set is compiled.
 */
final class Rotation {
    /** Beyond these sizes the code takes longer to compile than it saves. */
    static final int MOST_PARAMETERS = 10;

    static final int MOST_ROWS = 8;

    /** A row that the earlier ones leave less than this share of is left to {@link Elimination}. */
    private static final double INDEPENDENT = 1e-7;
    /** A pivot below this share of its diagonal entry is left to {@link TrustRegionSubproblem}. */
    private static final double POSITIVE = 1e-12;

    private static final Routines COMPILED = new Routines();

    /** The piece that the other active ones are kept level with. */
    final int reference;
    /** The number of free parameters. */
    final int order;

    private final Expansion model;
    private final TrustRegionSubproblem subproblem;
    private final int n;
    private final int[] members;
    private final double[] basis;
    private final double[] multipliers;

    /** For each active row, the shortest move that changes it by one and leaves the others. */
    private final double[] inverse;

    private final double[] particular;
    /** Positive if the active rows are independent; positive if the reduced form is; its minimum's squared distance. */
    private final double[] checks = new double[3];

    private final Routine reduce;
    private final Routine finish;
    private final Routine correct;

    /** Takes the active rows as bits, and the arrays that {@link NewtonStep} describes. */
    Rotation(int active, Expansion model, TrustRegionSubproblem subproblem, double[] basis, double[] multipliers) {
        this.model = model;
        this.subproblem = subproblem;
        this.basis = basis;
        this.multipliers = multipliers;

        n = model.n;
        reference = Integer.numberOfTrailingZeros(active);
        members = IntStream.range(reference + 1, model.count)
                .filter(row -> (active >> row & 1) == 1)
                .toArray();
        order = n - members.length;
        inverse = new double[members.length * n];
        particular = new double[n];
        List<Integer> shape = List.of(n, model.pieces, model.count, active);
        reduce = COMPILED.bind(
                List.of("reduce", shape),
                this::draftReduce,
                model.rows,
                model.jacobian,
                model.hessian,
                model.scales,
                basis,
                inverse,
                particular,
                subproblem.matrix,
                subproblem.gradient,
                subproblem.solution,
                checks);
        finish = COMPILED.bind(
                List.of("finish", shape),
                this::draftFinish,
                model.rows,
                model.jacobian,
                model.hessian,
                basis,
                inverse,
                particular,
                subproblem.solution,
                model.step,
                model.predicted,
                multipliers);
        correct = COMPILED.bind(
                List.of("correct", shape), this::draftCorrect, model.trialRows, inverse, model.correction);
    }

    /** Writes the step, its predictions and the multipliers, and tells whether it could. */
    boolean solve(double radius) {
        reduce.run();
        if (!(checks[0] > 0)) {
            return false;
        }
        if (!(checks[1] > 0 && subproblem.accepts(checks[2], radius))) {
            Arrays.fill(subproblem.metric, 1);
            if (!subproblem.solve(order, radius, model.objectiveScale)) {
                return false;
            }
        }
        finish.run();
        return true;
    }

    /**
     * Writes the second-order correction that takes the active rows from their trial values back to where they belong.
     */
    void solveCorrection() {
        correct.run();
    }

    /** Eqs. 8 to 13, and the undamped minimum of the reduced form. */
    private void draftReduce(Draft draft) {
        Node[][] jacobian = Vectors.rows(draft.read(model.jacobian), n);
        Node[][] hessian = hessian(draft);
        Node[] scales = draft.read(model.scales);
        Node[][] normals = new Node[members.length][];
        Arrays.setAll(normals, k -> Vectors.of(n, j -> scales[j].times(relative(members[k], row -> jacobian[row][j]))));
        Reflections turned = new Reflections(normals, n, draft.constant(0));
        Node[][] moves = new Node[members.length][];
        Arrays.setAll(moves, k -> scaled(turned.inverse(k), scales));
        Node[][] free = new Node[order][];
        Arrays.setAll(free, slot -> scaled(turned.axis(members.length + slot), scales));
        Node[] toRows = back(draft, draft.read(model.rows), moves);
        Node[] gradient = Vectors.of(
                order,
                slot -> Vectors.dot(free[slot], jacobian[reference])
                        .plus(Vectors.dot(Vectors.multiply(hessian, free[slot]), toRows)));
        Node[][] form = new Node[order][];
        Arrays.setAll(form, i -> Vectors.of(i + 1, j -> Vectors.dot(Vectors.multiply(hessian, free[i]), free[j])));
        Factors factors = new Factors(form, (pivot, diagonal) -> pivot);
        Node[] solution = factors.solve(Vectors.of(order, slot -> gradient[slot].negated()));

        IntStream.range(0, moves.length).forEach(k -> draft.write(inverse, k * n, moves[k]));
        for (int slot = 0; slot < order; slot++) {
            draft.write(basis, slot * n, free[slot]);
            draft.write(subproblem.matrix, slot * order, form[slot]);
        }
        draft.write(particular, 0, toRows);
        draft.write(subproblem.gradient, 0, gradient);
        draft.write(subproblem.solution, 0, solution);
        draft.write(
                checks,
                0,
                least(
                        draft,
                        Vectors.of(
                                normals.length,
                                k -> turned.remainder(k)
                                        .minus(Vectors.dot(normals[k], normals[k])
                                                .times(INDEPENDENT * INDEPENDENT)))),
                least(draft, Vectors.of(order, i -> factors.pivots[i].minus(form[i][i].times(POSITIVE)))),
                order == 0 ? draft.constant(0) : Vectors.dot(solution, solution));
    }

    /** The step that goes with the subproblem's solution, and the multipliers that cancel the gradient at its end. */
    private void draftFinish(Draft draft) {
        Node[] rows = draft.read(model.rows);
        Node[][] jacobian = Vectors.rows(draft.read(model.jacobian), n);
        Node[][] moves = Vectors.rows(draft.read(inverse), n);
        Node[] step = Vectors.combine(
                draft.read(particular),
                Arrays.copyOf(draft.read(subproblem.solution), order),
                Vectors.rows(draft.read(basis), n));
        Node[] gradient = Vectors.combine(jacobian[reference], step, hessian(draft));
        Node[] found = Vectors.of(rows.length, row -> draft.constant(row == reference ? 1 : 0));
        for (int k = 0; k < members.length; k++) {
            found[members[k]] = Vectors.dot(moves[k], gradient).negated();
            if (members[k] < model.pieces) {
                found[reference] = found[reference].minus(found[members[k]]);
            }
        }
        draft.write(model.step, 0, step);
        draft.write(
                model.predicted, 0, Vectors.of(rows.length, row -> rows[row].plus(Vectors.dot(jacobian[row], step))));
        draft.write(multipliers, 0, found);
    }

    private void draftCorrect(Draft draft) {
        draft.write(
                model.correction, 0, back(draft, draft.read(model.trialRows), Vectors.rows(draft.read(inverse), n)));
    }

    private Node[] back(Draft draft, Node[] rows, Node[][] moves) {
        return Vectors.combine(
                Vectors.of(n, j -> draft.constant(0)),
                Vectors.of(
                        members.length,
                        k -> relative(members[k], row -> rows[row]).negated()),
                moves);
    }

    /** An active constraint is measured from zero, and an active piece from the reference. */
    private Node relative(int member, IntFunction<Node> ofRow) {
        return member < model.pieces ? ofRow.apply(member).minus(ofRow.apply(reference)) : ofRow.apply(member);
    }

    private Node[][] hessian(Draft draft) {
        return Vectors.rows(draft.read(model.hessian), n);
    }

    private static Node[] scaled(Node[] vector, Node[] scales) {
        return Vectors.of(vector.length, j -> vector[j].times(scales[j]));
    }

    private static Node least(Draft draft, Node[] values) {
        return values.length == 0 ? draft.constant(1) : Vectors.fold(Op.MIN, values);
    }
}
