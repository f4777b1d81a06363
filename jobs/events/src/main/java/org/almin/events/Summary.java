package org.almin.events;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Status;
import org.almin.api.internal.Names;
import org.almin.events.internal.read.EventBlock;
import org.almin.events.internal.read.PassedOver;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Selection;
import org.jspecify.annotations.Nullable;

/**
 * How many events had each status, and what the user should be told about them. It is immutable.
 *
 * @since 1.1
 */
public final class Summary {
    /** A file may have millions of invalid events, and a few show what is wrong with it. */
    private static final int MOST_SHOWN = 5;

    private final List<String> names;
    private final long[][] counts;
    private final Map<String, Double> set;
    private CutFlow flow;
    private final List<SkippedFile> skipped = new ArrayList<>();

    private final List<String> notes = new ArrayList<>();
    private final List<String> invalid = new ArrayList<>();
    private final Map<String, Long> absent = new TreeMap<>();
    /** For each variable or fit that failed, where it first did and why. */
    private final Map<String, String> failures = new LinkedHashMap<>();

    /** For each variable or fit, the events with a value in which the solver failed on another assignment. */
    private final Map<String, Long> doubtful = new TreeMap<>();

    /** For each variable, the events with a value whose proof the budget has cut short. */
    private final Map<String, Long> unproved = new TreeMap<>();

    private long events;
    private long invalidEvents;
    private long unweighed;

    /** Counts no events, for a job's variables or fits. */
    Summary(CompiledJob job) {
        this(
                job.names,
                job.settings.card.values(),
                CutFlow.of(job.card.selection().cuts().stream()
                        .map(Selection.Formula::text)
                        .toList()));
    }

    private Summary(List<String> names, Map<String, Double> set, CutFlow flow) {
        this.set = set;
        this.names = names;
        this.flow = flow;
        counts = new long[names.size()][EventStatus.values().length];
    }

    /** Starts to count a block. Each variable or fit is then {@link #count counted}, and at last {@link #countCauses the causes}. */
    Summary(CompiledJob job, EventBlock block, Optional<long[]> groups) {
        this(job);
        flow = flow.counted(block.selected(), groups);
        events = block.measurements.size;
        unweighed = block.selected().unweighed;
    }

    /** Counts a variable or fit, given the ordinals of its statuses. */
    void count(int part, int[] statuses, EventBlock block, Answers answers) {
        for (int status : statuses) {
            counts[part][status]++;
        }
        if (counts[part][EventStatus.FAILED.ordinal()] > 0) {
            noteFailure(names.get(part), block, answers);
        }
        count(doubtful, part, event -> answers.unsolved[event] > 0);
        count(unproved, part, event -> answers.outOfBudget[event] && answers.statuses[event] == Status.CONVERGED);
    }

    /** Counts the unmatched and invalid events, given the first cause that a variable or fit has found in each. */
    void countCauses(EventBlock block, @Nullable String[] causes) {
        for (int event = 0; event < events; event++) {
            String label = block.absentLabel(event);
            String cause = block.cause(event) != null ? block.cause(event) : causes[event];
            if (label != null) {
                absent.merge(label, 1L, Long::sum);
            } else if (cause != null && invalidEvents++ < MOST_SHOWN) {
                invalid.add(block.place(event) + " is invalid: " + cause);
            }
        }
    }

    static String skipping(String message) {
        return "passed over " + message;
    }

    /** Returns the number of events. */
    public long events() {
        return events;
    }

    /** Returns all events, with their weight. */
    public Yield total() {
        return flow.yields.get(0);
    }

    /** Returns what is left after each condition of the card's {@code select}. */
    public List<Yield> cutFlow() {
        return List.copyOf(flow.yields.subList(1, flow.yields.size()));
    }

    /**
     * Returns the files that have been passed over.
     *
     * @since 1.2
     */
    public List<SkippedFile> skipped() {
        return List.copyOf(skipped);
    }

    /** Returns what {@code --summary} writes: the total, the cut flow, the counts of the statuses and the warnings. */
    public String json() {
        return SummaryJson.of(this, names, set);
    }

    /** Returns how many events had each status for a variable or fit, without the statuses that none had. */
    public Map<EventStatus, Long> counts(String name) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException(Names.unknown("variable or fit", name, names));
        }
        Map<EventStatus, Long> found = new EnumMap<>(EventStatus.class);
        for (EventStatus status : EventStatus.values()) {
            found.put(status, counts[names.indexOf(name)][status.ordinal()]);
        }
        found.values().removeIf(count -> count == 0);
        return Collections.unmodifiableMap(found);
    }

    /** Returns remarks on the files, the places and causes of the first invalid and failed events, and a hint if none matched. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<String> checksums = skipped.stream()
                .map(SkippedFile::file)
                .filter(file -> file.endsWith(".crc"))
                .toList();
        skipped.stream()
                .filter(file -> !file.file().endsWith(".crc"))
                .forEach(file -> warnings.add(
                        (file.unreadable() ? "went on past " + file.message() : skipping(file.message()))));
        if (!checksums.isEmpty()) {
            warnings.add(skipping("the checksums " + Names.list(checksums)));
        }
        warnings.addAll(notes);
        if (unweighed > 0) {
            warnings.add("the weight has no value in " + unweighed
                    + " rejected or unmatched events, so the sums of weights leave them out");
        }
        warnings.addAll(invalid);
        if (invalidEvents > invalid.size()) {
            warnings.add("and " + (invalidEvents - invalid.size()) + " more invalid events");
        }
        warnings.addAll(failures.values());
        doubtful.forEach((name, count) -> warnings.add(name + ": in " + count
                + " events the solver failed on an assignment that may be lower than the one reported; with --bounds the column "
                + name + "_unsolved marks them"));
        unproved.forEach(
                (name, count) -> warnings.add(
                        name + ": the proof budget left " + count + (count == 1 ? " event" : " events")
                                + " unproved; to raise it, give the programs for an event, as in --proof-budget 1000 or the card's proof_budget"));
        if (events > 0 && absent.values().stream().mapToLong(Long::longValue).sum() == events) {
            warnings.add("no event matches the card: "
                    + absent.entrySet().stream()
                            .map(entry -> "'" + entry.getKey() + "' found nothing in " + entry.getValue())
                            .collect(Collectors.joining(", "))
                    + "; check [pdg] or [columns]");
        }
        return List.copyOf(warnings);
    }

    /** Returns one line such as "1000 events; m2cc_ab: {certified=990, infeasible=10}". */
    @Override
    public String toString() {
        return events + " events"
                + names.stream().map(name -> "; " + name + ": " + counts(name)).collect(Collectors.joining());
    }

    /**
     * Returns the summary of these events and those that follow them in the same job.
     *
     * @since 1.2
     */
    public Summary plus(Summary later) {
        if (!names.equals(later.names) || flow.yields.size() != later.flow.yields.size()) {
            throw new IllegalArgumentException("the summaries of different jobs cannot be added");
        }
        Summary sum = empty();
        Stream.of(this, later).forEach(sum::add);
        return sum;
    }

    Summary withNotes(List<String> more) {
        Summary copy = plus(empty());
        copy.notes.addAll(more);
        return copy;
    }

    Summary withSkipped(Stream<PassedOver> files) {
        Summary copy = plus(empty());
        files.forEach(file -> copy.skipped.add(new SkippedFile(file.file(), file.message(), file.unreadable())));
        return copy;
    }

    private Summary empty() {
        return new Summary(
                names, set, CutFlow.of(cutFlow().stream().map(Yield::cut).toList()));
    }

    private void add(Summary later) {
        flow = flow.plus(later.flow);
        unweighed += later.unweighed;
        skipped.addAll(later.skipped);
        events += later.events;
        invalidEvents += later.invalidEvents;
        notes.addAll(later.notes);
        later.failures.forEach(failures::putIfAbsent);
        later.invalid.stream().limit((long) MOST_SHOWN - invalid.size()).forEach(invalid::add);
        later.doubtful.forEach((name, count) -> doubtful.merge(name, count, Long::sum));
        later.unproved.forEach((name, count) -> unproved.merge(name, count, Long::sum));
        later.absent.forEach((label, count) -> absent.merge(label, count, Long::sum));
        for (int part = 0; part < counts.length; part++) {
            for (int status = 0; status < counts[part].length; status++) {
                counts[part][status] += later.counts[part][status];
            }
        }
    }

    private void count(Map<String, Long> into, int part, IntPredicate ofEvent) {
        long found = IntStream.range(0, (int) events).filter(ofEvent).count();
        if (found > 0) {
            into.put(names.get(part), found);
        }
    }

    private void noteFailure(String name, EventBlock block, Answers answers) {
        IntStream.range(0, block.measurements.size)
                .filter(event -> answers.statuses[event] == Status.FAILED && answers.messages[event] != null)
                .findFirst()
                .ifPresent(event -> failures.put(
                        name, name + " first failed at " + block.place(event) + ": " + answers.messages[event]));
    }
}
