package org.almin.backend.conic.internal;

import java.util.ArrayList;
import org.almin.api.ConicBatch;
import org.almin.api.ConicShape;
import java.util.stream.IntStream;
import org.almin.codegen.internal.lanes.LaneRoutine;
import org.almin.codegen.internal.lanes.Lanes;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.almin.api.Stop;
import java.util.stream.Stream;
/**
 * Keeps the lanes of an {@link InteriorPoint} busy: a lane whose program has ended gets the next one at once. The programs that wait
 * have been started side by side in a second set of lanes, so only their copying is scalar work.
 */
final class LaneQueue {
private static final int IDLE = -1;

/** One set of lanes, with the way to fill and start it. */
private record Side(Lanes.Field[] inputs, LaneRoutine[] start, Lanes.Field[] carried) {
Side(InteriorPoint method) { this(method.inputs().toArray(Lanes.Field[]::new), method.start().toArray(LaneRoutine[]::new), method.carried()); }

void begin(double[][] columns, int from, int count) {
for (int k = 0; k < inputs.length; k++) { inputs[k].copyFrom(columns[k], from, count, 0); }
for (LaneRoutine routine : start) { routine.run(count); } }
}

private final InteriorPoint method;
private final Side working;
private final Side waiting;
private final LaneRoutine[] iteration;
private final Lanes.Field going;
private final Lanes.Field[] outputs;
private final int[] programs = new int[Lanes.COUNT];
private final int[] ended = new int[Lanes.COUNT];
private @Nullable ConicBatch connected;
private double[][] coefficients = {};
private double[][] solutions = {};

LaneQueue(InteriorPoint method, InteriorPoint second) {
this.method = method; working = new Side(method); waiting = new Side(second);
iteration = method.iteration().toArray(LaneRoutine[]::new); going = method.going(); outputs = method.outputs().toArray(Lanes.Field[]::new); }

void run(ConicBatch batch, int count) {
if (!batch.equals(connected)) { connect(batch); }
int lanes = Math.min(count, Lanes.COUNT);
working.begin(coefficients, 0, lanes);
for (int lane = 0; lane < lanes; lane++) { programs[lane] = lane; }
int next = lanes;
while (lanes > 0) {
for (LaneRoutine step : iteration) { step.run(lanes); }
int free = findEnded(lanes);
handOut(batch.stops(), free);
for (int k = 0; k < free; k++) { programs[ended[k]] = next < count ? admit(next++, ended[k], count) : IDLE; }
while (lanes > 0 && programs[lanes - 1] == IDLE) { lanes--; } } }

/** Lists the lanes whose programs have just ended, without a branch that the processor would have to guess. */
private int findEnded(int lanes) {
double[] flags = going.lanes().array(); int first = going.offset(0); int found = 0;
for (int lane = 0; lane < lanes; lane++) { ended[found] = lane;
found += (1 - (int) flags[first + lane]) & (~programs[lane] >>> (Integer.SIZE - 1)); }
return found; }

private void handOut(Stop[] stops, int free) {
for (int entry = 0; entry < outputs.length; entry++) {
double[] column = solutions[entry]; double[] numbers = outputs[entry].lanes().array(); int first = outputs[entry].offset(0);
for (int k = 0; k < free; k++) { column[programs[ended[k]]] = numbers[first + ended[k]]; } }
for (int k = 0; k < free; k++) { stops[programs[ended[k]]] = method.stop(ended[k]); } }

/** Moves the next program into a lane, and returns it. */
private int admit(int program, int lane, int count) {
if (program % Lanes.COUNT == 0) { waiting.begin(coefficients, program, Math.min(Lanes.COUNT, count - program)); }
for (int k = 0; k < working.carried.length; k++) { waiting.carried[k].copyLane(program % Lanes.COUNT, working.carried[k], lane); }
return program; }

private void connect(ConicBatch batch) {
ConicShape shape = batch.shape();
List<double[]> varying = new ArrayList<>();
for (int row = 0; row <= shape.equations(); row++) { for (int column = 0; column <= shape.variables(); column++) {
if (shape.varies(row, column)) { varying.add(batch.coefficients(row, column)); } } }
coefficients = varying.toArray(double[][]::new);
solutions = Stream.concat(IntStream.range(0, shape.variables()).mapToObj(batch::primal), IntStream.range(0, shape.equations()).mapToObj(batch::dual)).toArray(double[][]::new);
connected = batch; }
}
