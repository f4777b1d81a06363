package org.almin.proof.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.api.ConicShape;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.numerics.internal.Scatter;

/**
 * A {@link Relaxation} in the standard form of a cone program.
 *
 * <p>Each unknown is a cone of E, px, py, its pz if a row holds that, and its mass if it has one; an equation then fixes
 * the mass. Each pair and each slack is a half-line. The objective is the mean of the pieces with their slacks, and
 * equations tie each of those to the first. The other equations are the relaxation's rows, without the energy cap.
 */
public final class ConeProgram {
    /** A coefficient at unit scale that stays below this in scattered events is zero but for rounding. */
    private static final double STRUCTURAL_ZERO = 1e-12;

    /** In units of a coefficient's rounding, this covers the certificate's allowance for weights of order one. */
    private static final double DUAL_MARGIN = 12;

    /** This much more weight on the pieces moves a dual point inside its cones if its weights are large. It is far below what a proof needs. */
    private static final double MORE_ON_PIECES = 1e-9;

    private static final int PROBES = 3;
    private static final int ABSENT = -1;

    public final ConicShape shape;

    /** The relaxation's rows without the cap, and with exact zeros for what vanishes in every event. */
    public final Node[][] rows;

    /** The program's table, in the layout of its shape. */
    public final Node[][] table;

    private final Relaxation relaxation;
    private final Node zero;
    private final List<Integer> cones = new ArrayList<>();

    /** For each column of the relaxation, each unknown's mass and each row's slack: its index in x. */
    private final int[] ofColumn;

    private final int[] ofMass;
    private final int[] ofSlack;
    private int variables;

    public ConeProgram(Relaxation relaxation, int eventLength) {
        this.relaxation = relaxation;
        zero = relaxation.massesOfEvent[0].graph.constant(0);
        rows = withExactZeros(Arrays.copyOf(relaxation.ofEvent, relaxation.rows - 1), eventLength);
        ofColumn = new int[relaxation.width];
        ofMass = new int[relaxation.unknowns];
        ofSlack = new int[rows.length];
        layOutCones();
        table = standardForm();
        shape = new ConicShape(
                cones,
                Arrays.stream(table)
                        .map(row ->
                                Arrays.stream(row).mapToDouble(Node::constant).toArray())
                        .toArray(double[][]::new));
    }

    /** Returns an unknown's E, px, py and pz in a primal solution. */
    public Node[] momentum(int unknown, List<Node> x) {
        int at = Relaxation.column(unknown);
        return Vectors.of(4, k -> ofColumn[at + k] == ABSENT ? zero : x.get(ofColumn[at + k]));
    }

    /** Returns each row's weight in a dual solution, with the sign that the row allows. */
    public Node[] weights(List<Node> y) {
        int pieces = relaxation.pieces;
        Node[] weights = Vectors.of(
                rows.length,
                row -> row == 0
                        ? y.stream().limit(pieces - 1L).reduce(zero, Node::plus)
                        : y.get(row - 1).negated());
        return Vectors.of(rows.length, row -> {
            Node weight = row < pieces ? weights[row].plus(1.0 / pieces + MORE_ON_PIECES) : weights[row];
            int sign = relaxation.signs[row];
            return sign == 0 ? weight : weight.apply(sign > 0 ? Op.MAX : Op.MIN, zero);
        });
    }

    private void layOutCones() {
        for (int unknown = 0; unknown < relaxation.unknowns; unknown++) {
            int first = variables;
            for (int column = Relaxation.column(unknown); column < Relaxation.column(unknown + 1); column++) {
                ofColumn[column] = variables == first || rowsWith(column) > 0 ? variables++ : ABSENT;
            }
            ofMass[unknown] = relaxation.massesOfEvent[unknown].is(0) ? ABSENT : variables++;
            cones.add(variables - first);
        }
        for (int pair = Relaxation.column(relaxation.unknowns); pair < relaxation.width; pair++) {
            ofColumn[pair] = halfLine();
        }
        Arrays.setAll(ofSlack, row -> needsSlack(row) ? halfLine() : ABSENT);
    }

    private int halfLine() {
        cones.add(1);
        return variables++;
    }

    /** A piece needs none if it is the only row with some unknown's energy, since that can rise instead. */
    private boolean needsSlack(int row) {
        if (row >= relaxation.pieces) {
            return relaxation.signs[row] != 0;
        }
        return relaxation.pieces > 1
                && IntStream.range(0, relaxation.unknowns)
                        .map(Relaxation::column)
                        .noneMatch(energy -> !rows[row][energy].is(0) && rowsWith(energy) == 1);
    }

    private long rowsWith(int column) {
        return Arrays.stream(rows).filter(row -> !row[column].is(0)).count();
    }

    private Node[][] standardForm() {
        List<Node[]> written = new ArrayList<>();
        IntStream.range(0, rows.length).mapToObj(this::withSlack).forEach(written::add);
        List<Node[]> pieces = List.copyOf(written.subList(0, relaxation.pieces));
        written.set(
                0,
                Vectors.of(
                        variables + 1,
                        k -> pieces.stream()
                                .map(piece -> piece[k])
                                .reduce(zero, Node::plus)
                                .times(1.0 / pieces.size())));
        // The certificate takes its allowance for rounding off the dual point, which must therefore stay inside its
        // cones.
        for (int cone = 0, first = 0;
                cone < relaxation.unknowns + relaxation.width - Relaxation.column(relaxation.unknowns);
                first += cones.get(cone++)) {
            Node cost = written.get(0)[first];
            written.get(0)[first] = cost.is(0) ? cost : cost.minus(relaxation.rounding.times(DUAL_MARGIN));
        }
        for (int row = 1; row < pieces.size(); row++) {
            Node[] piece = pieces.get(row);
            written.set(row, Vectors.of(variables + 1, k -> piece[k].minus(pieces.get(0)[k])));
        }
        for (int unknown = 0; unknown < ofMass.length; unknown++) {
            if (ofMass[unknown] != ABSENT) {
                Node[] row = Vectors.of(variables + 1, k -> zero);
                row[ofMass[unknown]] = zero.plus(1);
                row[variables] = relaxation.massesOfEvent[unknown].negated();
                written.add(row);
            }
        }
        return written.toArray(Node[][]::new);
    }

    private Node[] withSlack(int row) {
        Node[] written = Vectors.of(variables + 1, k -> k == variables ? rows[row][0] : zero);
        for (int column = 1; column < ofColumn.length; column++) {
            if (ofColumn[column] != ABSENT) {
                written[ofColumn[column]] = rows[row][column];
            }
        }
        if (ofSlack[row] != ABSENT) {
            written[ofSlack[row]] = zero.plus(relaxation.signs[row]);
        }
        return written;
    }

    /**
     * In its own frame an unknown's companion has no pz, but the formula for it does not show that. Some scattered events
     * do. This only saves work: the proof reads the rows as they were.
     */
    private Node[][] withExactZeros(Node[][] original, int eventLength) {
        Node[] all = Arrays.stream(original).flatMap(Arrays::stream).toArray(Node[]::new);
        Kernel kernel = Kernel.compile(List.of(all));
        double[] largest = new double[all.length];
        double[] values = new double[all.length];
        double[] event = new double[eventLength];
        for (int probe = 0; probe < PROBES; probe++) {
            for (int k = 0; k < eventLength; k++) {
                // Every fourth number may be an energy, which this makes larger than its momentum.
                event[k] = Scatter.uniform(probe, k) + (k % 4 == 0 ? 2 : 0);
            }
            kernel.run(event, event, event, values);
            Arrays.setAll(largest, k -> Math.max(largest[k], Math.abs(values[k])));
        }
        return Vectors.rows(
                Vectors.of(all.length, k -> k % relaxation.width > 0 && largest[k] < STRUCTURAL_ZERO ? zero : all[k]),
                relaxation.width);
    }
}
