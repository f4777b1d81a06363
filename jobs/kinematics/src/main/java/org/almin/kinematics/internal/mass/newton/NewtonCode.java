package org.almin.kinematics.internal.mass.newton;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.smooth.SmoothCode;
import org.almin.kinematics.internal.smooth.SmoothProgram;
import org.almin.numerics.internal.Scatter;

/**
 * A mass variable as a smooth problem for the lanes. The square of a slack variable turns each inequality into an equality, and raises each
 * piece to the largest. A strict minimum then also has multipliers of the right signs. It serves all threads.
 */
public final class NewtonCode {
    /** One step changes a parameter by at most this share of its unknown's energy, and a little more, at unit scale. */
    private static final double REACH = 0.8;

    private static final double LEAST_REACH = 0.03;

    /** No row responds to an excess mass of 0, so a start has at least this. */
    private static final double LEAST_EXCESS = 0.003;

    /** No row responds to a slack of 0 either. */
    private static final double LEAST_SLACK = 0.1;

    /** Where no other search follows, there are so many scattered starts, which lie this far from the first in turn. */
    private static final int SCATTERED = 16;

    private static final double[] SPREADS = {0.3, 1, 0.5};

    /** A row of {@link #starts} has these entries, and then what is added to each parameter. */
    private static final int FROM_RELAXED = 0;

    private static final int SIGNS = 1;
    private static final int OFFSETS = 3;

    public final SmoothCode smooth;
    public final int dimension;

    /** The numbers that {@link #smooth} reads, as formulas of the event. */
    public final List<Node> prepared;

    /** The parameters and the slacks at a start. Their variables are a row of {@link #starts}, their data the event, and their weights the relaxed minimum. */
    public final List<Node> start;

    /** The relaxed minimum on its mass shells, with each sign of pz for the even and the odd unknowns, then the usual first start, and the scattered ones. */
    public final List<double[]> starts = new ArrayList<>();

    private NewtonCode(PosedVariable posed, SmoothProgram program) {
        Hoister hoister = new Hoister(posed.event.graph);
        smooth = new SmoothCode(program.hoisted(hoister));
        prepared = hoister.prepared();
        dimension = posed.dimension;
        start = start(posed);
        for (int flips = 0; posed.hasConicForm && flips < (posed.event.transverse ? 1 : 4); flips++) {
            starts.add(Arrays.copyOf(
                    new double[] {1, flips % 2 == 0 ? 1 : -1, flips < 2 ? 1 : -1}, OFFSETS + dimension));
        }
        for (int index = 0; index <= SCATTERED; index++) {
            double[] row = new double[OFFSETS + dimension];
            for (int j = 0; index > 0 && j < dimension; j++) {
                row[OFFSETS + j] = SPREADS[index % SPREADS.length] * Scatter.bell(index, j);
            }
            starts.add(row);
        }
    }

    /** Returns nothing if the rows cannot have a strict minimum, as where a pz is free. */
    public static Optional<NewtonCode> of(PosedVariable posed) {
        return Optional.of(program(posed))
                .filter(SmoothProgram::isDetermined)
                .map(program -> new NewtonCode(posed, program));
    }

    /** Returns the starts that are not scattered. */
    List<double[]> aimedStarts() {
        return starts.subList(0, starts.size() - SCATTERED);
    }

    private static SmoothProgram program(PosedVariable posed) {
        Graph graph = posed.event.graph;
        List<SmoothProgram.Variable> variables = new ArrayList<>(IntStream.range(0, posed.dimension)
                .mapToObj(j -> variable(posed, j))
                .toList());
        Supplier<Node> squaredSlack = () -> {
            Node slack = graph.input(Source.VARIABLES, variables.size());
            variables.add(new SmoothProgram.Variable(
                    variables.size(),
                    false,
                    Optional.of(slack.apply(Op.ABS).times(REACH).plus(LEAST_SLACK))));
            return slack.squared();
        };
        Node[] pieces = posed.pieceRows.stream()
                .map(piece -> posed.pieces == 1 ? piece : piece.plus(squaredSlack.get()))
                .toArray(Node[]::new);
        List<Node> equalities = new ArrayList<>(
                Stream.of(pieces).skip(1).map(piece -> piece.minus(pieces[0])).toList());
        inequalities(posed).forEach(row -> equalities.add(row.minus(squaredSlack.get())));
        rows(posed, Relation.EQUAL).forEach(equalities::add);
        return new SmoothProgram(
                variables, Vectors.fold(Op.ADD, pieces).times(1.0 / pieces.length), equalities, List.of(), List.of());
    }

    /** Returns rows that must not be negative. */
    private static Stream<Node> inequalities(PosedVariable posed) {
        return Stream.concat(
                rows(posed, Relation.AT_LEAST), rows(posed, Relation.AT_MOST).map(Node::negated));
    }

    /** The verdict looks after a row that the event settles by itself. */
    private static Stream<Node> rows(PosedVariable posed, Relation relation) {
        return IntStream.range(0, posed.constraints.size())
                .filter(k -> posed.constraints.get(k).relation() == relation)
                .mapToObj(posed.constraintRows::get)
                .filter(row -> row.dependsOn(Source.VARIABLES));
    }

    private static SmoothProgram.Variable variable(PosedVariable posed, int parameter) {
        int unknown = Ints.contains(posed.excessSlots, parameter)
                ? Ints.indexOf(posed.excessSlots, parameter)
                : Ints.indexOf(posed.parameterSlots, parameter) / 3;
        return new SmoothProgram.Variable(
                parameter,
                false,
                Optional.of(posed.ownFrames.get(unknown).e().times(REACH).plus(LEAST_REACH)));
    }

    /** On its shell an unknown keeps its energy and its transverse momentum, and so its mass with the companion. */
    private static List<Node> start(PosedVariable posed) {
        Graph graph = posed.event.graph;
        List<Node> row = graph.inputs(Source.VARIABLES, OFFSETS + posed.dimension);
        Node fromRelaxed = posed.hasConicForm ? row.get(FROM_RELAXED) : graph.constant(0);
        List<Node> momenta = new ArrayList<>();
        List<Node> excess = new ArrayList<>();
        for (int i = 0; i < posed.relaxation.unknowns; i++) {
            Lorentz relaxed = Lorentz.inputs(graph, Source.WEIGHTS, 4 * i);
            Node above = relaxed.dot(relaxed)
                    .minus(posed.relaxation.massesOfEvent[i].squared())
                    .apply(Op.MAX, graph.constant(0));
            Node pz = posed.event.isMerged(i)
                    ? relaxed.z()
                    : relaxed.z().squared().plus(above).sqrt();
            for (Node component : List.of(relaxed.x(), relaxed.y(), pz.times(row.get(SIGNS + i % 2)))) {
                momenta.add(Gates.choose(fromRelaxed, component, posed.start.get(momenta.size())));
            }
            excess.add(fromRelaxed.apply(Op.GATE, above.sqrt()).apply(Op.MAX, graph.constant(LEAST_EXCESS)));
        }
        List<Node> parameters = posed.parameters(momenta, excess::get);
        return withSlacks(
                posed,
                IntStream.range(0, posed.dimension)
                        .mapToObj(j -> parameters.get(j).plus(row.get(OFFSETS + j)))
                        .toList());
    }

    private static List<Node> withSlacks(PosedVariable posed, List<Node> parameters) {
        Graph graph = posed.event.graph;
        Node largest = Vectors.fold(Op.MAX, posed.pieceRows.toArray(Node[]::new));
        List<Node> slacks = Stream.concat(
                        posed.pieceRows.stream()
                                .filter(unused -> posed.pieces > 1)
                                .map(largest::minus),
                        inequalities(posed))
                .map(room -> room.apply(Op.MAX, graph.constant(LEAST_SLACK * LEAST_SLACK))
                        .sqrt())
                .toList();
        return Stream.concat(
                        parameters.stream(),
                        graph
                                .substitute(
                                        slacks,
                                        node -> node.op == Op.INPUT && node.dependsOn(Source.VARIABLES)
                                                ? parameters.get((int) node.number)
                                                : null)
                                .stream())
                .toList();
    }
}
