package org.almin.proof.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.codegen.internal.scalar.Routines;
import org.almin.numerics.internal.Dense;
import org.almin.proof.internal.accuracy.Tolerances;
import org.almin.proof.internal.sdp.ShellProblem;

/**
 * The rows of a mass problem that are linear in the unknown four-vectors, as a table of coefficients.
 *
 * <p>A row's columns are a constant, then E, px, py and pz of each unknown, then for each pair that occurs the excess
 * k_i.k_j - m_i m_j, which is never negative. The rows are the pieces, the constraints, each group's balance in x and y,
 * and last a cap on the total energy. Letting each k lie anywhere above its mass shell makes the problem convex, so its
 * dual gives lower bounds.
 */
public final class Relaxation {

    public final int unknowns;
    public final int width;
    public final int pieces;
    public final int rows;
    /** The first of the balance rows. */
    public final int balance;
    /** For each row, the sign that its weight must have, or 0 for any. */
    final int[] signs;
    /** For each row before the balances, the row of the solver's problem that it is. */
    public final int[] origins;
    /** For each unknown, its group among those that have a balance. */
    public final int[] groups;

    /** The code that is compiled for this table. */
    final Routines routines = new Routines();

    /** Each coefficient if it is the same in all events, or NaN. */
    private final double[] constants;

    /** The rows, and each unknown's mass at unit scale, as nodes of the event's own numbers. */
    public final Node[][] ofEvent;

    public final Node[] massesOfEvent;

    /** How far rounding may have moved a coefficient, as a share of one plus the size of its row's constant. */
    public final Node rounding;

    final int roundingSlot;
    private final boolean transverse;
    private final boolean[] offShell;
    private final List<Pair> pairs;
    private final int[] boostSlots;
    private final int[] slots;
    private final int[] massSlots;

    /** A row's coefficients, the sign of its weight, and its index in the solver's problem. */
    public record Row(List<Node> coefficients, int sign, int origin) {}

    /** Some unknowns whose transverse momenta add up to (x, y). */
    public record Group(List<Integer> members, Node x, Node y) {}

    /** Two unknowns whose product has a column, with the boost between their frames as in {@link ShellProblem.Pair}. */
    public record Pair(int first, int second, Node cosh, Node sinh) {}

    /**
     * The unknowns of a problem, at unit scale.
     *
     * @param offShell the unknowns whose mass is only the least that they may have. Such a one may form a pair with itself
     * @param transverse whether every pz is 0
     */
    public record Unknowns(
            List<Node> masses, List<Integer> offShell, List<Group> groups, List<Pair> pairs, boolean transverse) {}

    /**
     * Makes the table, and reserves the places of its numbers among those that are prepared for each event.
     *
     * @param linear the linear rows, the pieces first
     * @param pieces how many of them are pieces
     * @param rounding how far rounding may have moved a coefficient, as a share of one plus the size of its row's constant
     */
    public Relaxation(Unknowns sought, List<Row> linear, int pieces, Node rounding, Hoister hoister) {
        this.pieces = pieces;
        this.rounding = rounding;
        unknowns = sought.masses.size();
        pairs = sought.pairs;
        transverse = sought.transverse;
        offShell = new boolean[unknowns];
        sought.offShell.forEach(unknown -> offShell[unknown] = true);
        width = column(unknowns) + pairs.size();
        balance = linear.size();
        origins = linear.stream().mapToInt(Row::origin).toArray();
        groups = new int[unknowns];
        List<Row> all = new ArrayList<>(linear);
        for (Group group : sought.groups) {
            group.members.forEach(member -> groups[member] = (all.size() - balance) / 2);
            all.add(balanceRow(group.members, 1, group.x));
            all.add(balanceRow(group.members, 2, group.y));
        }
        all.add(energyCap(rounding.graph));
        rows = all.size();
        signs = all.stream().mapToInt(Row::sign).toArray();
        ofEvent =
                all.stream().map(row -> row.coefficients().toArray(Node[]::new)).toArray(Node[][]::new);
        massesOfEvent = sought.masses.toArray(Node[]::new);
        List<Node> coefficients =
                all.stream().flatMap(row -> row.coefficients().stream()).toList();
        constants = coefficients.stream().mapToDouble(Node::constant).toArray();
        slots = coefficients.stream().mapToInt(hoister::slot).toArray();
        massSlots = sought.masses.stream().mapToInt(hoister::slot).toArray();
        boostSlots = pairs.stream()
                .flatMap(pair -> Stream.of(pair.cosh, pair.sinh))
                .mapToInt(hoister::slot)
                .toArray();
        roundingSlot = hoister.slot(rounding);
    }

    private Row balanceRow(List<Integer> members, int axis, Node total) {
        List<Node> row = new ArrayList<>(Collections.nCopies(width, total.graph.constant(0)));
        row.set(0, total.negated());
        members.forEach(member -> row.set(column(member) + axis, total.graph.constant(1)));
        return new Row(row, 0, -1);
    }

    private Row energyCap(Graph graph) {
        return new Row(
                IntStream.range(0, width)
                        .mapToObj(k -> graph.constant(
                                k == 0 ? -Tolerances.MOST_ENERGY : k >= column(unknowns) || k % 4 == 1 ? 1 : 0))
                        .toList(),
                1,
                -1);
    }

    /** Tells whether it bounds anything, which takes a piece that is linear and an unknown. */
    public boolean isUseful() {
        return pieces > 0 && unknowns > 0;
    }

    /** Returns an unknown's mass in the prepared event. */
    public double mass(double[] prepared, int unknown) {
        return prepared[massSlots[unknown]];
    }

    /** Returns a row's constant in the prepared event. */
    public double constant(double[] prepared, int row) {
        return prepared[slots[row * width]];
    }

    /** Returns the column of an unknown's energy. The pairs begin at {@code column(unknowns)}. */
    public static int column(int unknown) {
        return 1 + 4 * unknown;
    }

    /** Writes one event's table and masses from its prepared numbers. */
    public void fill(double[] prepared, double[] table, double[] masses) {
        for (int k = 0; k < slots.length; k++) {
            table[k] = prepared[slots[k]];
        }
        for (int i = 0; i < unknowns; i++) {
            masses[i] = prepared[massSlots[i]];
        }
    }

    /** Returns the problem on the mass shells, without the energy cap, from what {@link #fill} wrote. */
    public ShellProblem onShell() {
        int count = rows - 1 + (transverse ? unknowns : 0);
        ShellProblem problem = new ShellProblem(
                offShell,
                pairs.stream()
                        .map(pair -> new int[] {pair.first(), pair.second()})
                        .toArray(int[][]::new),
                Arrays.copyOf(Arrays.copyOf(signs, rows - 1), count),
                pieces);
        for (int row = rows - 1; row < count; row++) {
            problem.rows[row][column(row - rows + 1) + 3] = 1;
        }
        return problem;
    }

    /** Writes an event's numbers, given its table and masses, to a problem from {@link #onShell}. */
    public void fill(ShellProblem problem, double[] prepared, double[] table, double[] masses) {
        for (int row = 0; row < rows - 1; row++) {
            System.arraycopy(table, row * width, problem.rows[row], 0, width);
        }
        for (int k = 0; k < problem.boosts.length; k++) {
            problem.boosts[k] = prepared[boostSlots[k]];
        }
        Dense.copy(masses, problem.masses);
        problem.error = prepared[roundingSlot];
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
    public static double minkowski(double[] a, int fromA, double[] b, int fromB) {
        return a[fromA] * b[fromB]
                - a[fromA + 1] * b[fromB + 1]
                - a[fromA + 2] * b[fromB + 2]
                - a[fromA + 3] * b[fromB + 3];
    }
}
