package org.almin.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.Status;
import org.almin.events.internal.select.ObjectIds;
import org.almin.events.internal.select.Selected;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Gaps;
import org.almin.tables.Kind;
import org.almin.tables.TextBuilder;

/** The output columns of one variable or fit: their names, and how each comes from a block's answers. */
final class ResultColumns {
    private static final List<String> STATUSES =
            Stream.of(EventStatus.values()).map(EventStatus::toString).toList();

    /** A block that has gone through its pipeline, with each event's status and the solver's share of the time for each. */
    private record Solved(Pipeline pipeline, Selected selected, int[] statuses, double seconds) {
        Answers answers() {
            return pipeline.answers;
        }

        Column numbers(double[] values) {
            return new Column.Doubles(Arrays.copyOf(values, statuses.length));
        }

        Column numbers(IntToDoubleFunction ofEvent) {
            double[] values = new double[statuses.length];
            Arrays.setAll(values, ofEvent);
            return new Column.Doubles(values);
        }

        /** NaN leaves a gap. */
        Column integers(IntToDoubleFunction ofEvent) {
            long[] integers = new long[statuses.length];
            long[] gaps = new long[(integers.length + Long.SIZE - 1) / Long.SIZE];
            for (int event = 0; event < integers.length; event++) {
                double value = ofEvent.applyAsDouble(event);
                if (Double.isNaN(value)) {
                    gaps[event / Long.SIZE] |= 1L << event;
                } else {
                    integers[event] = (long) value;
                }
            }
            return new Column.Longs(integers, Gaps.nulls(BitSet.valueOf(gaps)));
        }

        Column integersWithValue(IntToDoubleFunction ofEvent) {
            return integers(event -> answers().hasValue(event) ? ofEvent.applyAsDouble(event) : Double.NaN);
        }

        Column counts(long[] values) {
            return new Column.Longs(Arrays.copyOf(values, statuses.length));
        }

        Column numbersWithStatus(IntToDoubleFunction ofEvent) {
            return numbers(event -> answers().statuses[event] == null ? Double.NaN : ofEvent.applyAsDouble(event));
        }
    }

    final String name;

    /** The value that is minimized comes first. */
    final List<Field> fields = new ArrayList<>();

    /** The columns of the formulas at the minimum. */
    final List<String> outputs;

    /** Each copies one column out of answers that the next block overwrites. */
    private final List<Function<Solved, Column>> sources = new ArrayList<>();

    ResultColumns(String name, CompiledCard card, CompiledCard.Computation computation, Settings settings) {
        this.name = name;
        outputs = computation.outputs().stream()
                .map(output -> name + "_" + output)
                .toList();
        addSummary(computation.summary());
        add("_status", Kind.TEXT, solved -> new Column.Words(STATUSES, solved.statuses));
        addAssignment(card, computation, 0);
        addColumns(computation.outputs().stream().map("_"::concat).toList(), pipeline -> pipeline.answers.outputs);
        for (int rank = 1; computation.hasAssignments() && rank < settings.best; rank++) {
            addRunnerUp(computation.summary().get(0), rank);
            addAssignment(card, computation, rank);
        }
        if (computation.hasAssignments()
                && (settings.bounds || !card.selection().particles().isEmpty())) {
            add(
                    "_unsolved",
                    Kind.INTEGER,
                    solved -> solved.integersWithValue(event -> solved.answers().unsolved[event]));
        }
        if (settings.bounds) {
            add("_bound", Kind.NUMBER, solved -> solved.numbers(solved.answers().bounds));
        }
        if (settings.bounds && !(computation.isFit() && isOutput("_ambiguous"))) {
            add(
                    "_ambiguous",
                    Kind.INTEGER,
                    solved -> solved.integersWithValue(event -> solved.answers().ambiguous[event] ? 1 : 0));
        }
        if (settings.detail != Answers.Detail.NONE) {
            addColumns(
                    computation.details(settings.detail == Answers.Detail.COVARIANCE),
                    suffix -> !(suffix.endsWith("_error") && isOutput(suffix)),
                    pipeline -> pipeline.answers.details);
        }
        if (computation.isFit() && computation.hasAssignments() && !isOutput("_share")) {
            add(
                    "_share",
                    Kind.NUMBER,
                    solved -> solved.numbers(
                            event -> solved.answers().hasValue(event) ? solved.answers().shares[event] : Double.NaN));
        }
        for (int rank = 1; computation.hasAssignments() && rank < settings.best; rank++) {
            addDetailsOfRunnerUp(computation, rank, settings.detail != Answers.Detail.NONE);
        }
        if (settings.compares) {
            addCosts();
        }
    }

    /** Returns the columns of the pipeline's last block. The statuses are the ordinals of {@link EventStatus}. */
    List<Column> of(Pipeline pipeline, Selected selected, int[] statuses, double seconds) {
        Solved solved = new Solved(pipeline, selected, statuses, seconds);
        return sources.stream().map(source -> source.apply(solved)).toList();
    }

    /** A card's own output keeps its name, where almin would use that for a share, an error or a fit's ambiguity. */
    private boolean isOutput(String suffix) {
        return outputs.contains(name + suffix);
    }

    private void addColumns(List<String> suffixes, Function<Pipeline, double[][]> columns) {
        addColumns(suffixes, suffix -> true, columns);
    }

    private void addColumns(List<String> suffixes, Predicate<String> wanted, Function<Pipeline, double[][]> columns) {
        for (int k = 0; k < suffixes.size(); k++) {
            int index = k;
            if (wanted.test(suffixes.get(k))) {
                add(suffixes.get(k), Kind.NUMBER, solved -> solved.numbers(columns.apply(solved.pipeline)[index]));
            }
        }
    }

    private void addSummary(List<String> suffixes) {
        for (int k = 0; k < suffixes.size(); k++) {
            int index = k;
            if (suffixes.get(k).equals("_count")) {
                add(
                        "_count",
                        Kind.INTEGER,
                        solved -> solved.integers(event -> solved.answers().statuses[event] == Status.INFEASIBLE
                                ? 0
                                : solved.answers().summary[index][event]));
            } else if (suffixes.get(k).equals("_ndf")) {
                add("_ndf", Kind.INTEGER, solved -> solved.integers(event -> solved.answers().summary[index][event]));
            } else {
                add(suffixes.get(k), Kind.NUMBER, solved -> solved.numbers(solved.answers().summary[index]));
            }
        }
    }

    private void addRunnerUp(String suffix, int rank) {
        add(
                "_" + (rank + 1) + suffix,
                Kind.NUMBER,
                solved -> solved.numbers(event -> solved.pipeline.rankedValue(event, rank)));
    }

    private void addDetailsOfRunnerUp(CompiledCard.Computation computation, int rank, boolean momenta) {
        String stem = "_" + (rank + 1);
        addColumns(
                computation.outputs().stream()
                        .map(output -> stem + "_" + output)
                        .toList(),
                pipeline -> pipeline.runnersUp.get(rank - 1).outputs);
        if (momenta) {
            addColumns(
                    computation.details(false).stream().map(stem::concat).toList(),
                    pipeline -> pipeline.runnersUp.get(rank - 1).details);
        }
    }

    /** Says which particle each permuted label took, and which object each label with a range. */
    private void addAssignment(CompiledCard card, CompiledCard.Computation computation, int rank) {
        String stem = rank == 0 ? "" : "_" + (rank + 1);
        if (!computation.permute().isEmpty()) {
            add(stem + "_assignment", Kind.TEXT, solved -> {
                TextBuilder texts = new TextBuilder(solved.statuses.length);
                for (int event = 0; event < solved.statuses.length; event++) {
                    texts.add(solved.pipeline.rankedPermutation(event, rank).entrySet().stream()
                            .map(taken -> taken.getKey() + "=" + taken.getValue())
                            .collect(Collectors.joining(" ")));
                }
                return texts.build();
            });
        }
        for (String label : card.selection().particles().keySet()) {
            int index = card.measured().indexOf(label);
            add(
                    stem + "_" + label + "_index",
                    Kind.INTEGER,
                    solved -> solved.integersWithValue(event -> {
                        int object =
                                solved.pipeline.rankedObject(event, rank, index).orElse(ObjectIds.NONE);
                        return object == ObjectIds.NONE || ObjectIds.isFlat(object)
                                ? Double.NaN
                                : ObjectIds.place(object);
                    }));
            if (isMerged(card.selection(), computation, label)) {
                add(stem + "_" + label + "_list", Kind.TEXT, solved -> {
                    TextBuilder texts = new TextBuilder(solved.statuses.length);
                    for (int event = 0; event < solved.statuses.length; event++) {
                        int object = solved.answers().hasValue(event)
                                ? solved.pipeline
                                        .rankedObject(event, rank, index)
                                        .orElse(ObjectIds.NONE)
                                : ObjectIds.NONE;
                        texts.add(
                                object == ObjectIds.NONE || ObjectIds.isFlat(object)
                                        ? ""
                                        : solved.selected.prefixOf(object));
                    }
                    return texts.build();
                });
            }
        }
    }

    /** Tells whether a label can get objects with different prefixes, from its own list or by a permutation. */
    private static boolean isMerged(Selection selection, CompiledCard.Computation computation, String label) {
        return Stream.concat(
                                Stream.of(label),
                                computation.permute().stream()
                                        .filter(group -> group.contains(label))
                                        .flatMap(List::stream))
                        .flatMap(holder ->
                                Stream.ofNullable(selection.particles().get(holder)))
                        .flatMap(range -> selection.prefixesOf(range.list()).stream())
                        .distinct()
                        .count()
                > 1;
    }

    private void addCosts() {
        add("_violation", Kind.NUMBER, solved -> solved.numbers(solved.answers().violations));
        add("_calls", Kind.INTEGER, solved -> solved.counts(solved.answers().calls));
        add("_seconds", Kind.NUMBER, solved -> solved.numbersWithStatus(event -> solved.seconds));
        add("_proof_programs", Kind.INTEGER, solved -> solved.counts(solved.answers().proofPrograms));
        add(
                "_proof_seconds",
                Kind.NUMBER,
                solved -> solved.numbersWithStatus(event -> 1e-9 * (double) solved.answers().proofNanos[event]));
    }

    private void add(String suffix, Kind kind, Function<Solved, Column> source) {
        fields.add(new Field(name + suffix, kind));
        sources.add(source);
    }
}
