package org.almin.kinematics.internal.mass.newton;

import java.util.ArrayList;
import java.util.Arrays;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.scalar.Hoister;
import java.util.stream.IntStream;
import com.google.common.primitives.Ints;
import java.util.List;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import java.util.Optional;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.api.Relation;
import org.almin.numerics.internal.Scatter;
import org.almin.kinematics.internal.smooth.SmoothCode;
import org.almin.kinematics.internal.smooth.SmoothProgram;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.graph.Vectors;
/**
 * A mass variable as a smooth problem for the lanes. Its pieces are held equal, and its inequalities must not be active, so a minimum of
 * another kind is left to the local search. It serves all threads.
 */
public final class NewtonCode {
/** One step changes a parameter by at most this share of its unknown's energy, and a little more, at unit scale. */
private static final double REACH = 0.8;

private static final double LEAST_REACH = 0.03;

/** No row responds to an excess mass of 0, so a start has at least this. */
private static final double LEAST_EXCESS = 0.003;

/** Without a cone program there are so many scattered starts, which lie this far from the first in turn. */
private static final int SCATTERED = 24;

private static final double[] SPREADS = {0.3, 1, 0.5};

/** A row of {@link #starts} has these entries, and then what is added to each parameter. */
private static final int FROM_RELAXED = 0;

private static final int SIGNS = 1;
private static final int OFFSETS = 3;

public final SmoothCode smooth;
public final int dimension;

/** The numbers that {@link #smooth} reads, as formulas of the event. */
public final List<Node> prepared;

/** The parameters at a start. Their variables are a row of {@link #starts}, their data the event, and their weights the relaxed minimum. */
public final List<Node> start;

/** The relaxed minimum on its mass shells, with each sign of pz for the even and the odd unknowns, and then the usual first start. */
public final List<double[]> starts = new ArrayList<>();

private NewtonCode(PosedVariable posed, SmoothProgram program) {
Hoister hoister = new Hoister(posed.event.graph);
smooth = new SmoothCode(program.hoisted(hoister));
prepared = hoister.prepared();
dimension = posed.dimension;
start = start(posed);
for (int flips = 0; posed.hasConicForm && flips < (posed.event.transverse ? 1 : 4); flips++) {
starts.add(Arrays.copyOf(new double[] {1, flips % 2 == 0 ? 1 : -1, flips < 2 ? 1 : -1}, OFFSETS + dimension)); }
for (int index = 0; index <= (posed.hasConicForm ? Integer.getInteger("sc",0) : SCATTERED); index++) {
double[] row = new double[OFFSETS + dimension];
for (int j = 0; index > 0 && j < dimension; j++) { row[OFFSETS + j] = SPREADS[index % SPREADS.length] * Scatter.bell(index, j); }
starts.add(row); } }

/** Returns nothing if the rows cannot have a strict minimum, as where a pz is free. */
public static Optional<NewtonCode> of(PosedVariable posed) {
return Optional.of(program(posed)).filter(SmoothProgram::isDetermined).map(program -> new NewtonCode(posed, program)); }

private static SmoothProgram program(PosedVariable posed) {
Graph graph = posed.event.graph;
List<Node> pieces = posed.pieceRows;
List<Node> equalities = new ArrayList<>();
List<Node> margins = new ArrayList<>();
// Each piece must have a positive weight in the Lagrangian, or else the largest would fall if they were let go.
Node firstWeight = graph.constant(1.0 / pieces.size());
for (int k = 1; k < pieces.size(); k++) {
Node multiplier = graph.input(Source.WEIGHTS, equalities.size());
equalities.add(pieces.get(k).minus(pieces.get(0)));
margins.add(multiplier.plus(1.0 / pieces.size()));
firstWeight = firstWeight.minus(multiplier); }
margins.add(firstWeight);
for (int k = 0; k < posed.constraints.size(); k++) {
Relation relation = posed.constraints.get(k).relation();
Node row = posed.constraintRows.get(k);
// The verdict looks after a row that the event settles by itself.
if (row.dependsOn(Source.VARIABLES)) { (relation == Relation.EQUAL ? equalities : margins).add(relation == Relation.AT_MOST ? row.negated() : row); } }
return new SmoothProgram(IntStream.range(0, posed.dimension).mapToObj(j -> variable(posed, j)).toList(),
Vectors.fold(Op.ADD, pieces.toArray(Node[]::new)).times(1.0 / pieces.size()), equalities, margins, List.of()); }

private static SmoothProgram.Variable variable(PosedVariable posed, int parameter) {
int unknown = Ints.contains(posed.excessSlots, parameter) ? Ints.indexOf(posed.excessSlots, parameter) : Ints.indexOf(posed.parameterSlots, parameter) / 3;
return new SmoothProgram.Variable(parameter, false, Optional.of(posed.ownFrames.get(unknown).e().times(REACH).plus(LEAST_REACH))); }

/** On its shell an unknown keeps its energy and its transverse momentum, and so its mass with the companion. */
private static List<Node> start(PosedVariable posed) {
Graph graph = posed.event.graph;
List<Node> row = graph.inputs(Source.VARIABLES, OFFSETS + posed.dimension);
Node fromRelaxed = posed.hasConicForm ? row.get(FROM_RELAXED) : graph.constant(0);
List<Node> momenta = new ArrayList<>();
List<Node> excess = new ArrayList<>();
for (int i = 0; i < posed.relaxation.unknowns; i++) {
Lorentz relaxed = Lorentz.inputs(graph, Source.WEIGHTS, 4 * i);
Node above = relaxed.dot(relaxed).minus(posed.relaxation.massesOfEvent[i].squared()).apply(Op.MAX, graph.constant(0));
Node pz = posed.event.isMerged(i) ? relaxed.z() : relaxed.z().squared().plus(above).sqrt();
for (Node component : List.of(relaxed.x(), relaxed.y(), pz.times(row.get(SIGNS + i % 2)))) { momenta.add(Gates.choose(fromRelaxed, component, posed.start.get(momenta.size()))); }
excess.add(fromRelaxed.apply(Op.GATE, above.sqrt()).apply(Op.MAX, graph.constant(LEAST_EXCESS))); }
List<Node> parameters = posed.parameters(momenta, excess::get);
return IntStream.range(0, posed.dimension).mapToObj(j -> parameters.get(j).plus(row.get(OFFSETS + j))).toList(); }
}
