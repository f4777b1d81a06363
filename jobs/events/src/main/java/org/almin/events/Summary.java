package org.almin.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Status;
import org.almin.api.internal.Names;
import org.almin.events.internal.read.EventBlock;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Selection;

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
    /** That of all events, and then the cut flow. */
    private final Yield[] yields;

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

    /** Counts no events, for a job's variables or fits. */
    Summary(CompiledJob job) {
        this(
                job.names,
                Stream.concat(
                                Stream.of(""),
                                job.card.selection().cuts().stream().map(Selection.Formula::text))
                        .toList());
    }

    private Summary(List<String> names, List<String> cuts) {
        this.names = names;
        yields = cuts.stream().map(cut -> new Yield(cut, 0, 0, 0)).toArray(Yield[]::new);
        counts = new long[names.size()][EventStatus.values().length];
    }

    /** Counts a block, given for each variable or fit the answers and the ordinals of their statuses. */
    static Summary of(CompiledJob job, List<int[]> statuses, EventBlock block, List<Answers> answers) {
        List<String> names = job.names;
        Summary summary = new Summary(job);
        Arrays.setAll(summary.yields, passed -> summary.yields[passed].counted(block.selected(), passed));
        summary.events = block.measurements.size;
        long unsolved = 0;
        for (int part = 0; part < names.size(); part++) {
            long[] counts = summary.counts[part];
            for (int status : statuses.get(part)) {
                counts[status]++;
            }
            if (counts[EventStatus.FAILED.ordinal()] > 0) {
                summary.noteFailure(names.get(part), block, answers.get(part));
            }
            Answers ofPart = answers.get(part);
            summary.count(summary.doubtful, part, event -> ofPart.unsolved[event] > 0);
            summary.count(
                    summary.unproved,
                    part,
                    event -> ofPart.outOfBudget[event] && ofPart.statuses[event] == Status.CONVERGED);
            unsolved += counts[EventStatus.UNMATCHED.ordinal()] + counts[EventStatus.INVALID.ordinal()];
        }
        for (int event = 0; unsolved > 0 && event < summary.events; event++) {
            summary.countCause(block, event, answers);
        }
        return summary;
    }

    /** Returns the number of events. */
    public long events() {
        return events;
    }

    /** Returns all events, with their weight. */
    public Yield total() {
        return yields[0];
    }

    /** Returns what is left after each condition of the card's {@code select}. */
    public List<Yield> cutFlow() {
        return List.of(yields).subList(1, yields.length);
    }

    /** Returns what {@code --summary} writes: the total, the cut flow, the counts of the statuses and the warnings. */
    public String json() {
        return SummaryJson.of(this, names);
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
        List<String> warnings = new ArrayList<>(notes);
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

    /** Returns the summary of these events and some later ones. */
    Summary plus(Summary later) {
        Summary sum = empty();
        Stream.of(this, later).forEach(sum::add);
        return sum;
    }

    Summary withNotes(List<String> more) {
        Summary copy = plus(empty());
        copy.notes.addAll(more);
        return copy;
    }

    private Summary empty() {
        return new Summary(names, Stream.of(yields).map(Yield::cut).toList());
    }

    private void add(Summary later) {
        Arrays.setAll(yields, cut -> yields[cut].plus(later.yields[cut]));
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

    private void countCause(EventBlock block, int event, List<Answers> answers) {
        String label = block.absentLabel(event);
        String cause = block.cause(event);
        for (int part = 0; cause == null && part < answers.size(); part++) {
            cause = answers.get(part).causes[event];
        }
        if (label != null) {
            absent.merge(label, 1L, Long::sum);
        } else if (cause != null && invalidEvents++ < MOST_SHOWN) {
            invalid.add(block.place(event) + " is invalid: " + cause);
        }
    }
}
