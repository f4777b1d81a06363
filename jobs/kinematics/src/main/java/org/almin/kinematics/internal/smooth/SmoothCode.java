package org.almin.kinematics.internal.smooth;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Booleans;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.almin.api.SmoothShape;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Elementary;
import org.almin.codegen.internal.graph.Factors;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.KktSystem;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneCode;
import org.almin.codegen.internal.lanes.LaneRoutine;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.kinematics.internal.rows.RepeatedRows;
import org.almin.proof.internal.accuracy.Tolerances;

/**
 * A {@link SmoothProgram} with its derivatives, and the verdict on a backend's claim, compiled for the lanes. It serves all
 * threads. Each piece of code reads the batch's entries as its variables, and the prepared numbers that it needs as its data.
 */
public final class SmoothCode {
    /** The entries of {@link #values}. */
    static final int VALUE = 0;

    static final int VIOLATION = 1;

    /** Of these three flags at most one is set: the point is a minimum, or would be one but for an inequality, or but for the domain. */
    static final int MINIMUM = 2;

    static final int BEYOND_MARGINS = 3;
    static final int BEYOND_DOMAIN = 4;

    /** A claim may be this far from the minimum. The verdict's own step then leaves an error of about its square. */
    private static final double LONGEST_STEP = 1e-3;
    /** Less curvature than this may be the rounding of a flat direction. It stands for an error of over a hundred units. */
    private static final double LEAST_PIVOT = 1e-4;

    public final SmoothShape shape;

    /** For each variable, its place in a start. */
    final int[] places;
    /** For each datum, its place among the prepared numbers. */
    final int[] slots;

    private final Supplier<Compiled> compiled;

    /**
     * The code.
     *
     * @param evaluation writes the entries after the multipliers, in place
     * @param verdict reads those. It writes the point after one more step, and then 1 if that is a strict minimum
     * @param values reads that point, and writes the entries named above
     */
    private record Compiled(LaneCode evaluation, LaneCode verdict, LaneCode values) {}

    /** The code on one thread's numbers. The {@code judgement} reads the entries, and writes {@code judged} and {@code values}. */
    record Bound(
            Lanes.Field data,
            Lanes.Field judged,
            Lanes.Field values,
            LaneRoutine evaluation,
            List<LaneRoutine> judgement) {}

    /** Works in a graph of its own, so that any thread may compile it later. */
    public SmoothCode(SmoothProgram program) {
        places = program.variables().stream()
                .mapToInt(SmoothProgram.Variable::index)
                .toArray();
        slots = program.nodes()
                .flatMapToInt(node -> node.inputs(Source.DATA))
                .distinct()
                .sorted()
                .toArray();
        Graph graph = new Graph();
        UnaryOperator<Node> own = node -> graph.substitute(List.of(node), part -> switch (part.op) {
                    case CONSTANT -> graph.constant(part.number);
                    case INPUT ->
                        graph.input(part.array, Ints.indexOf(part.dependsOn(Source.DATA) ? slots : places, (int)
                                part.number));
                    default -> null;
                })
                .get(0);
        int n = places.length;
        List<Node> variables = graph.inputs(Source.VARIABLES, n);
        List<Node> rows = Stream.concat(Stream.of(program.objective()), program.equalities().stream())
                .map(own)
                .toList();
        List<Node> margins = program.margins().stream().map(own).toList();
        List<Node> domain = program.domain().stream().map(own).toList();
        Node lagrangian = rows.get(0);
        for (int row = 1; row < rows.size(); row++) {
            lagrangian =
                    lagrangian.plus(graph.input(Source.VARIABLES, n + row - 1).times(rows.get(row)));
        }
        Node[][] slopes = Vectors.rows(Calculus.jacobian(rows, variables).toArray(Node[]::new), n);
        Node[][] curvatures = Vectors.rows(
                Calculus.jacobian(Calculus.gradient(lagrangian, variables), variables)
                        .toArray(Node[]::new),
                n);
        shape = new SmoothShape(
                present(slopes),
                present(curvatures),
                Booleans.toArray(program.variables().stream()
                        .map(variable -> variable.reach().isPresent())
                        .toList()),
                Booleans.toArray(program.variables().stream()
                        .map(SmoothProgram.Variable::measured)
                        .toList()));
        SortedMap<Integer, Node> entries = new TreeMap<>();
        for (int row = 0; row < rows.size(); row++) {
            entries.put(shape.value(row), rows.get(row));
            for (int j = 0; j < n; j++) {
                entries.put(shape.slope(row, j), slopes[row][j]);
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                entries.put(shape.curvature(i, j), curvatures[i][j]);
            }
            entries.put(
                    shape.reach(i), program.variables().get(i).reach().map(own).orElse(lagrangian));
        }
        entries.remove(SmoothShape.NONE);
        compiled = Suppliers.memoize(() -> new Compiled(
                LaneCode.of(Elementary.lowered(List.copyOf(entries.values())), Source.VARIABLES, entries.firstKey()),
                LaneCode.of(
                        verdict(graph.inputs(Source.VARIABLES, shape.entries()).toArray(Node[]::new))),
                LaneCode.of(Elementary.lowered(values(rows, margins, domain)))));
    }

    /** Tells whether it moves the variable at this place of a start. */
    public boolean hasVariable(int place) {
        return Ints.contains(places, place);
    }

    Bound on(Lanes entries) {
        Lanes.Field data = new Lanes().reserve(slots.length);
        Lanes.Field judged = new Lanes().reserve(places.length + 1);
        Lanes.Field values = new Lanes().reserve(BEYOND_DOMAIN + 1);
        LaneRoutine evaluation = compiled.get().evaluation.on(List.of(entries, data.lanes()));
        return new Bound(
                data,
                judged,
                values,
                evaluation,
                List.of(
                        evaluation,
                        compiled.get().verdict.on(List.of(entries, data.lanes(), new Lanes(), judged.lanes())),
                        compiled.get().values.on(List.of(judged.lanes(), data.lanes(), new Lanes(), values.lanes()))));
    }

    private static boolean[][] present(Node[][] table) {
        return Arrays.stream(table)
                .map(row -> Booleans.toArray(
                        Arrays.stream(row).map(node -> !node.is(0)).toList()))
                .toArray(boolean[][]::new);
    }

    /** The second-order conditions, and equalities that do not repeat each other. Such rows are for {@link RepeatedRows}. */
    private List<Node> verdict(Node[] entries) {
        Node zero = entries[0].graph.constant(0);
        KktSystem system = new KktSystem(shape, entries, pivot -> pivot);
        List<Node> margins = new ArrayList<>(List.of(
                zero.plus(0.5).minus(system.wrongSigns),
                zero.plus(LONGEST_STEP * LONGEST_STEP).minus(system.squaredLength())));
        Arrays.stream(system.pivots)
                .forEach(pivot -> margins.add(pivot.apply(Op.ABS).plus(-LEAST_PIVOT)));
        Node[][] jacobian = new Node[shape.equalities()][];
        Arrays.setAll(
                jacobian,
                row -> Vectors.of(
                        places.length,
                        j -> shape.slope(1 + row, j) == SmoothShape.NONE ? zero : entries[shape.slope(1 + row, j)]));
        Node[][] gram = Arrays.stream(jacobian)
                .map(row -> Vectors.multiply(jacobian, row))
                .toArray(Node[][]::new);
        Node[] distances = new Factors(gram, (pivot, diagonal) -> pivot).pivots;
        for (int row = 0; row < gram.length; row++) {
            margins.add(distances[row].minus(gram[row][row].times(RepeatedRows.LEAST_SINE * RepeatedRows.LEAST_SINE)));
        }
        return List.of(Vectors.of(
                places.length + 1,
                j -> j < places.length ? entries[j].plus(system.step[j]) : Gates.allPositive(zero, margins)));
    }

    private List<Node> values(List<Node> rows, List<Node> margins, List<Node> domain) {
        Node violation = rows.stream()
                .skip(1)
                .map(row -> row.apply(Op.ABS))
                .reduce(rows.get(0).graph.constant(0), (a, b) -> a.apply(Op.MAX, b));
        Node strict = violation.graph.input(Source.VARIABLES, places.length);
        Node ended = Gates.allPositive(
                strict, List.of(strict, violation.negated().plus(Tolerances.FEASIBILITY), Gates.isFinite(rows.get(0))));
        Node inDomain = Gates.allPositive(ended, domain).times(ended);
        Node minimum = Gates.allPositive(ended, margins).times(inDomain);
        return List.of(rows.get(0), violation, minimum, inDomain.minus(minimum), ended.minus(inDomain));
    }
}
