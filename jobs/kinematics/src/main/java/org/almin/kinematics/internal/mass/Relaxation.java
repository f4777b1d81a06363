package org.almin.kinematics.internal.mass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.codegen.internal.scalar.Routines;
import org.almin.kinematics.internal.card.Lorentz;
import org.almin.kinematics.internal.compile.EventNodes;
import org.almin.kinematics.internal.lift.ShellProblem;

/**
 * The rows of a mass problem that are linear in the unknown four-vectors, as a table of coefficients.
 *
 * <p>A row's columns are a constant, then E, px, py and pz of each unknown, then for each pair that occurs the excess
 * k_i.k_j - m_i m_j, which is never negative. The rows are the pieces, the constraints, each group's balance in x and y,
 * and last a cap on the total energy. Letting each k lie anywhere above its mass shell makes the problem convex, so its
 * dual gives lower bounds.
 */
final class Relaxation {
    /** The cap on the unknowns' total energy, in units of the event's scale. No certificate relies on it. */
    static final double MOST_ENERGY = 1e4;
    /** An error in each of four components moves P.k by at most 1 + sqrt(3) times that error times the energy. */
    static final double ERRORS_IN_VECTOR = 3;

    final int unknowns;
    final int width;
    final int pieces;
    final int rows;
    /** The first of the balance rows. */
    final int balance;
    /** For each row, the sign that its weight must have, or 0 for any. */
    final int[] signs;
    /** For each row before the balances, the row of the solver's problem that it is. */
    final int[] origins;
    /** For each unknown, its group among those that have a balance. */
    final int[] groups;

    /** The code that is compiled for this table. */
    final Routines routines = new Routines();

    /** Each coefficient if it is the same in all events, or NaN. */
    private final double[] constants;

    /** The rows, and each unknown's mass at unit scale, as nodes of the event's own numbers. */
    final Node[][] ofEvent;

    final Node[] massesOfEvent;

    /** How far rounding may have moved a coefficient, as a share of one plus its size. */
    final Node rounding;

    final int roundingSlot;
    private final boolean transverse;
    private final List<List<Integer>> pairs;
    private final int[] boostSlots;
    private final int[] slots;
    private final int[] massSlots;

    /** A row's coefficients, the sign of its weight, and its index in the solver's problem. */
    record Row(List<Node> coefficients, int sign, int origin) {}

    Relaxation(EventNodes event, MassRows written, Symbols symbols, List<Lorentz> totals, Hoister hoister) {
        List<Row> linear = written.linear;
        int pieceCount = written.pieces;
        width = written.width;
        pairs = written.pairs;
        transverse = event.transverse;
        rounding = symbols.rounding();
        roundingSlot = hoister.slot(rounding);
        boostSlots = pairs.stream()
                .flatMap(pair -> symbols.boostBetween(pair.get(0), pair.get(1)).stream())
                .mapToInt(hoister::slot)
                .toArray();
        Graph graph = event.graph;
        Node inverse = event.scale.inverse();
        unknowns = event.masses.size();
        pieces = (int) linear.stream().filter(row -> row.origin() < pieceCount).count();
        balance = linear.size();
        origins = linear.stream().mapToInt(Row::origin).toArray();
        groups = new int[unknowns];
        List<Row> all = new ArrayList<>(linear);
        for (int group = 0; group < totals.size(); group++) {
            List<Integer> members = event.members(group);
            members.forEach(member -> groups[member] = (all.size() - balance) / 2);
            for (int axis = 1; axis <= 2 && !members.isEmpty(); axis++) {
                List<Node> row = new ArrayList<>(Collections.nCopies(width, graph.constant(0)));
                row.set(
                        0,
                        totals.get(group).components().get(axis).times(inverse).negated());
                for (int member : members) {
                    row.set(column(member) + axis, graph.constant(1));
                }
                all.add(new Row(row, 0, -1));
            }
        }
        all.add(new Row(
                IntStream.range(0, width)
                        .mapToObj(k ->
                                graph.constant(k == 0 ? -MOST_ENERGY : k >= column(unknowns) || k % 4 == 1 ? 1 : 0))
                        .toList(),
                1,
                -1));
        rows = all.size();
        signs = all.stream().mapToInt(Row::sign).toArray();
        constants = all.stream()
                .flatMap(row -> row.coefficients().stream())
                .mapToDouble(Node::constant)
                .toArray();
        ofEvent =
                all.stream().map(row -> row.coefficients().toArray(Node[]::new)).toArray(Node[][]::new);
        massesOfEvent = event.masses.stream().map(inverse::times).toArray(Node[]::new);
        slots = all.stream()
                .flatMap(row -> row.coefficients().stream())
                .mapToInt(hoister::slot)
                .toArray();
        massSlots = Arrays.stream(massesOfEvent).mapToInt(hoister::slot).toArray();
    }

    /** Returns the column of an unknown's energy. The pairs begin at {@code column(unknowns)}. */
    static int column(int unknown) {
        return 1 + 4 * unknown;
    }

    /** Writes one event's table and masses from its prepared numbers. */
    void fill(double[] prepared, double[] table, double[] masses) {
        for (int k = 0; k < slots.length; k++) {
            table[k] = prepared[slots[k]];
        }
        for (int i = 0; i < unknowns; i++) {
            masses[i] = prepared[massSlots[i]];
        }
    }

    /** Returns the problem on the mass shells, without the energy cap, from what {@link #fill} wrote. */
    ShellProblem onShell(double[] prepared, double[] table, double[] masses) {
        double[][] lines = new double[rows - 1 + (transverse ? unknowns : 0)][width];
        for (int row = 0; row < lines.length; row++) {
            if (row < rows - 1) {
                System.arraycopy(table, row * width, lines[row], 0, width);
            } else {
                lines[row][column(row - rows + 1) + 3] = 1;
            }
        }
        return new ShellProblem(
                masses,
                IntStream.range(0, pairs.size())
                        .mapToObj(k -> new ShellProblem.Pair(
                                pairs.get(k).get(0),
                                pairs.get(k).get(1),
                                prepared[boostSlots[2 * k]],
                                prepared[boostSlots[2 * k + 1]]))
                        .toList(),
                lines,
                Arrays.copyOf(Arrays.copyOf(signs, rows - 1), lines.length),
                pieces,
                prepared[roundingSlot]);
    }

    /** Returns the rows of the table, from the prepared numbers. */
    Node[][] table(Node[] prepared) {
        return Vectors.rows(
                Vectors.of(
                        slots.length,
                        k -> Double.isNaN(constants[k])
                                ? prepared[slots[k]]
                                : prepared[0].graph.constant(constants[k])),
                width);
    }

    Node[] masses(Node[] prepared) {
        return Vectors.of(unknowns, i -> prepared[massSlots[i]].times(massesOfEvent[i].is(0) ? 0 : 1));
    }

    /** Returns the Minkowski product of one unknown's columns in two rows. */
    static Node minkowski(Node[] a, Node[] b, int unknown) {
        int at = column(unknown);
        return a[at].times(b[at])
                .minus(a[at + 1].times(b[at + 1]))
                .minus(a[at + 2].times(b[at + 2]).plus(a[at + 3].times(b[at + 3])));
    }

    /** Returns the Minkowski product of the four numbers at two places. */
    static double minkowski(double[] a, int fromA, double[] b, int fromB) {
        return a[fromA] * b[fromB]
                - a[fromA + 1] * b[fromB + 1]
                - a[fromA + 2] * b[fromB + 2]
                - a[fromA + 3] * b[fromB + 3];
    }
}
