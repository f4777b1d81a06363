package org.almin.kinematics.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Elementary;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.script.Script;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.Ranking;
import org.almin.kinematics.internal.pipeline.ScriptedSolve;

/**
 * The whole way of an exported function, from its inputs through each assignment to its status and outputs.
 *
 * <p>Several assignments are gone through once without any further effort. Only if one of them might then still get below the best are they
 * gone through again, with that value as the ceiling.
 */
final class FunctionScript {
    /** In the order of their numbers in a header. */
    enum Code {
        CERTIFIED,
        CONVERGED,
        INFEASIBLE,
        FAILED,
        INVALID
    }

    /** Seven labels have this many permutations. More would make a table of megabytes, and take a second for an event. */
    private static final int MOST_ASSIGNMENTS = 5040;

    final Script script = new Script();
    final FunctionInputs inputs;
    final Lanes.Field given;
    final Lanes.Field status = script.reserve(1);

    /** What follows the name of the variable or fit in the name of each output. */
    final List<String> suffixes = new ArrayList<>();

    final Lanes.Field outputs;

    private final CompiledCard.Computation computation;
    private final Lanes.Field numbers;
    private final Lanes.Field event;
    private final Lanes.Field ceiling = script.reserve(1);
    private final Lanes.Field allowed = script.reserve(1);

    /** Of the best assignment so far: its value, whether that is certified, and its row, its event and its point. */
    private final Lanes.Field value = script.reserve(1);

    private final Lanes.Field certified = script.reserve(1);
    private final Lanes.Field bestRow;
    private final Lanes.Field bestEvent;
    private final Lanes point = new Lanes();

    /** Of all assignments so far: whether they are usable, the lowest bound, the lowest of those that are not certified, and the doubt. */
    private final Lanes.Field usable = script.reserve(1);

    private final Lanes.Field bound = script.reserve(1);
    private final Lanes.Field openBound = script.reserve(1);
    private final Lanes.Field doubt = script.reserve(1);
    private final Map<String, Double> constants = new TreeMap<>();
    private final List<Node> momenta = new ArrayList<>();

    /** Takes a card that has been compiled for one variable or fit. */
    FunctionScript(CompiledCard card, Topology topology) {
        computation = card.computations().get(0);
        inputs = new FunctionInputs(card, topology);
        if (inputs.names.isEmpty()) {
            throw new IllegalArgumentException("it reads nothing of an event");
        }
        if (inputs.table.size() > MOST_ASSIGNMENTS) {
            throw new IllegalArgumentException(
                    "it has " + inputs.table.size() + " assignments, and a header takes " + MOST_ASSIGNMENTS);
        }
        given = script.reserve(inputs.names.size());
        numbers = script.reserve(given.length());
        event = script.reserve(card.eventLength());
        bestEvent = script.reserve(event.length());
        bestRow = script.reserve(inputs.permuted.size());
        search();
        suffixes.addAll(List.of(computation.summary().get(0), "_bound"));
        suffixes.addAll(computation.details(false).subList(0, momenta.size()));
        computation.outputs().forEach(output -> suffixes.add("_" + output));
        suffixes.addAll(constants.keySet());
        inputs.permuted.forEach(label -> suffixes.add("_" + card.measured().get(label) + "_from"));
        outputs = script.reserve(suffixes.size());
        script.add(this::conclude);
    }

    private void search() {
        script.add(draft -> {
            draft.write(numbers, inputs.cleaned(draft.read(given)));
            draft.write(value, draft.constant(Double.POSITIVE_INFINITY));
        });
        if (inputs.table.size() == 1) {
            script.add(draft -> draft.write(ceiling, draft.constant(Double.POSITIVE_INFINITY)));
            goThroughAssignments();
            return;
        }
        Lanes.Field wanted = script.reserve(1);
        script.forEach(List.of(new double[] {0}, new double[] {1}), again -> {
            script.add(draft -> {
                draft.write(
                        wanted,
                        Gates.not(draft.number(again)).plus(Gates.less(draft.number(doubt), draft.number(value))));
                draft.write(ceiling, Gates.orElse(draft.number(again), draft.number(value), Double.NEGATIVE_INFINITY));
            });
            script.when(wanted, this::goThroughAssignments);
        });
    }

    private void goThroughAssignments() {
        script.add(draft -> {
            Stream.of(value, bound, openBound, doubt)
                    .forEach(field -> draft.write(field, draft.constant(Double.POSITIVE_INFINITY)));
            draft.write(usable, inputs.areUsable(draft.read(numbers)));
        });
        script.forEach(inputs.table, row -> {
            script.add(draft -> {
                draft.write(event, inputs.event(draft.read(numbers), draft.read(row)));
                draft.write(
                        allowed,
                        inputs.meetsRequirements(draft, draft.read(numbers), draft.read(row))
                                .times(draft.number(usable)));
            });
            script.when(allowed, () -> {
                ScriptedSolve solve = computation.problem().script(script, computation.solver(), event, ceiling);
                point.reserve(solve.point.length());
                momenta.addAll(solve.momenta);
                constants.putAll(solve.constants);
                script.add(draft -> rank(draft, solve, draft.read(row)));
            });
        });
    }

    /** Enters an assignment, by the rules of {@link Ranking}. */
    private void rank(LaneDraft draft, ScriptedSolve solve, Node[] row) {
        Node counts = draft.number(allowed);
        Node found = draft.number(solve.value);
        Node lower = Gates.less(found.plus(found.apply(Op.ABS).times(Ranking.TIE)), draft.number(value))
                .times(counts);
        BiConsumer<Lanes.Field, Node[]> keep =
                (field, own) -> draft.write(field, Gates.choose(lower, own, draft.read(field)));
        keep.accept(value, draft.read(solve.value));
        keep.accept(certified, draft.read(solve.certified));
        keep.accept(bestRow, row);
        keep.accept(bestEvent, draft.read(event));
        keep.accept(point.all(), draft.read(solve.point));
        draft.write(usable, Gates.choose(counts, draft.number(solve.usable), draft.number(usable)));
        lessen(draft, bound, counts, solve.bound);
        lessen(draft, openBound, counts.times(Gates.not(draft.number(solve.certified))), solve.bound);
        lessen(draft, doubt, counts, solve.doubt);
    }

    private static void lessen(LaneDraft draft, Lanes.Field least, Node counts, Lanes.Field own) {
        draft.write(
                least,
                Gates.orElse(counts, draft.number(own), Double.POSITIVE_INFINITY)
                        .apply(Op.MIN, draft.number(least)));
    }

    private void conclude(LaneDraft draft) {
        Node valid = draft.number(usable);
        Node hasValue = Gates.isFinite(draft.number(value)).times(valid);
        Node proved = draft.number(certified).times(Gates.less(draft.number(value), draft.number(openBound)));
        Node infeasible = Gates.less(draft.constant(Double.MAX_VALUE), draft.number(bound));
        Function<Code, Node> code = each -> draft.constant(each.ordinal());
        draft.write(
                status,
                Gates.choose(
                        hasValue,
                        Gates.choose(proved, code.apply(Code.CERTIFIED), code.apply(Code.CONVERGED)),
                        Gates.choose(
                                valid,
                                Gates.choose(infeasible, code.apply(Code.INFEASIBLE), code.apply(Code.FAILED)),
                                code.apply(Code.INVALID))));
        Node[] details = draft.apply(Elementary.lowered(momenta), draft.read(point.all()), draft.read(bestEvent));
        draft.write(
                outputs,
                Gates.orElse(hasValue, draft.number(value), Double.NaN),
                Gates.orElse(valid, draft.number(bound), Double.NaN));
        draft.write(
                outputs.part(2, outputs.length() - 2),
                Stream.of(
                                Stream.of(details),
                                Stream.of(draft.apply(computation.outputFormulas(), details, draft.read(bestEvent))),
                                constants.values().stream().map(draft::constant),
                                Stream.of(draft.read(bestRow)))
                        .flatMap(nodes -> nodes)
                        .map(node -> Gates.orElse(hasValue, node, Double.NaN))
                        .toArray(Node[]::new));
    }
}
