package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import java.util.List;
import org.almin.codegen.internal.bytecode.Routine;
import org.almin.codegen.internal.graph.Factors;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.scalar.Draft;
import org.almin.codegen.internal.scalar.Routines;

/**
 * The reduced form of an {@link Elimination} and its undamped minimum, compiled for problems that are too large for
 * {@link Rotation}. With the free parameters put first, the code is the same whichever of them were chosen.
 */
final class CompiledForm {
    /** The code grows with the cube of the size, and beyond this takes longer to compile than it saves. */
    static final int MOST_PARAMETERS = 32;

    /** A pivot below this share of its diagonal entry is left to {@link TrustRegionSubproblem}. */
    private static final double POSITIVE = 1e-12;

    private static final Routines COMPILED = new Routines();

    private final TrustRegionSubproblem subproblem;
    private final int n;
    private final int order;
    /** The free parameters, and then the dependent ones. */
    private final int[] sequence;
    /** The lower triangle of Z in that sequence. */
    private final double[] hessian;
    /** S of eq. 9, with a row for each dependent parameter. */
    private final double[] shares;
    /** Positive if the reduced form is; its minimum's squared distance. */
    private final double[] checks = new double[2];

    private final Routine routine;

    CompiledForm(int n, int order, TrustRegionSubproblem subproblem) {
        this.n = n;
        this.order = order;
        this.subproblem = subproblem;
        sequence = new int[n];
        hessian = new double[n * (n + 1) / 2];
        shares = new double[(n - order) * order];
        routine = COMPILED.bind(
                List.of(n, order),
                this::draft,
                hessian,
                shares,
                subproblem.gradient,
                subproblem.metric,
                subproblem.matrix,
                subproblem.solution,
                checks);
    }

    /** Writes the subproblem's matrix, given its gradient and metric. Tells whether it has solved the subproblem too. */
    boolean solve(Elimination elimination, double[] full, double radius) {
        elimination.describe(sequence, shares);
        for (int i = 0, at = 0; i < n; i++) {
            int row = sequence[i] * n;
            for (int j = 0; j <= i; j++) {
                hessian[at++] = full[row + sequence[j]];
            }
        }
        routine.run();
        return checks[0] > 0 && subproblem.accepts(checks[1], radius);
    }

    /** The form is Z_ff + S' T + T' S, where T = Z_cf + Z_cc S / 2. */
    private void draft(Draft draft) {
        Node[] z = draft.read(hessian);
        Node[] flat = draft.read(shares);
        int dependent = n - order;
        Node[][] s = new Node[order][];
        Arrays.setAll(s, slot -> Vectors.of(dependent, k -> flat[k * order + slot]));
        Node[][] t = new Node[order][];
        Arrays.setAll(
                t,
                slot -> Vectors.of(
                        dependent,
                        k -> entry(z, order + k, slot)
                                .plus(Vectors.dot(
                                        Vectors.of(
                                                dependent,
                                                l -> entry(z, order + k, order + l)
                                                        .times(0.5)),
                                        s[slot]))));
        Node[][] form = new Node[order][];
        Arrays.setAll(
                form,
                i -> Vectors.of(
                        i + 1, j -> entry(z, i, j).plus(Vectors.dot(s[i], t[j])).plus(Vectors.dot(t[i], s[j]))));
        Factors factors = new Factors(form, (pivot, diagonal) -> pivot);
        Node[] gradient = draft.read(subproblem.gradient);
        Node[] metric = draft.read(subproblem.metric);
        Node[] solution = factors.solve(Vectors.of(order, slot -> gradient[slot].negated()));
        for (int slot = 0; slot < order; slot++) {
            draft.write(subproblem.matrix, slot * order, form[slot]);
        }
        draft.write(subproblem.solution, 0, solution);
        draft.write(
                checks,
                0,
                Vectors.fold(
                        Op.MIN,
                        Vectors.of(
                                order,
                                i -> factors.pivots[i].minus(
                                        form[i][i].apply(Op.ABS).times(POSITIVE)))),
                Vectors.dot(solution, Vectors.of(order, i -> metric[i].times(solution[i]))));
    }

    private static Node entry(Node[] triangle, int i, int j) {
        int row = Math.max(i, j);
        return triangle[row * (row + 1) / 2 + Math.min(i, j)];
    }
}
