package org.almin.kinematics.internal.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.almin.api.BatchSearch;
import org.almin.api.SmoothBatch;
import org.almin.api.Stop;
import org.almin.codegen.internal.lanes.Lanes;

/** Gives a backend the starts of many events side by side, and checks each minimum that it claims. It serves one thread. */
public final class SmoothLanes {
    /** One search: its start, and then the point and the multipliers where it has ended. */
    private static final class Run {
        final double[] numbers;
        double[] data = {};
        int event;
        boolean claimed;
        int evaluations;

        Run(int length) {
            numbers = new double[length];
        }
    }

    private final SmoothCode code;
    private final BatchSearch search;
    private final Batch batch = new Batch();
    private final double[] entries;
    private final SmoothCode.Bound bound;

    /** These lists only grow, so that a block allocates nothing. */
    private final List<Run> runs = new ArrayList<>();

    private final List<double[]> dataOfEvents = new ArrayList<>();
    private final List<Minima> minima = new ArrayList<>();
    private final Run[] inLanes = new Run[Lanes.COUNT];
    private final double[] point;
    private int runCount;
    private int events;

    /** A minimum's point has this many variables, in their places. */
    public SmoothLanes(SmoothCode code, BatchSearch search, int dimension) {
        this.code = code;
        this.search = search;
        point = new double[dimension];
        Lanes numbers = new Lanes().reserve(code.shape.entries()).lanes();
        entries = numbers.array();
        bound = code.on(numbers);
    }

    /** Forgets all events. */
    public void clear() {
        runCount = 0;
        events = 0;
    }

    /** Adds an event, and returns its number. */
    public int add(double[] prepared) {
        if (events == minima.size()) {
            minima.add(new Minima(point.length));
            dataOfEvents.add(new double[code.slots.length]);
        }
        minima.get(events).clear();
        gather(prepared, code.slots, dataOfEvents.get(events));
        return events++;
    }

    /** Adds a start for the last event. */
    public void addStart(double[] start) {
        if (runCount == runs.size()) {
            runs.add(new Run(code.places.length + code.shape.equalities()));
        }
        Run run = runs.get(runCount++);
        gather(start, code.places, run.numbers);
        Arrays.fill(run.numbers, code.places.length, run.numbers.length, 0);
        run.event = events - 1;
        minima.get(run.event).starts++;
        run.data = dataOfEvents.get(run.event);
        run.claimed = false;
        run.evaluations = 0;
    }

    /** Searches from the starts that have been added since the last call. */
    public void solve() {
        search.run(batch, runCount);
        int lanes = 0;
        for (int index = 0; index < runCount; index++) {
            Run run = runs.get(index);
            minima.get(run.event).calls += run.evaluations;
            if (run.claimed) {
                batch.load(index, lanes);
                inLanes[lanes++] = run;
            }
            if (lanes == Lanes.COUNT || (lanes > 0 && index == runCount - 1)) {
                judge(lanes);
                lanes = 0;
            }
        }
        runCount = 0;
    }

    public Minima minima(int event) {
        return minima.get(event);
    }

    private void judge(int lanes) {
        bound.judgement().forEach(routine -> routine.run(lanes));
        Lanes.Field values = bound.values();
        for (int lane = 0; lane < lanes; lane++) {
            Minima found = minima.get(inLanes[lane].event);
            found.calls += 2;
            double value = values.get(SmoothCode.VALUE, lane);
            double violation = values.get(SmoothCode.VIOLATION, lane);
            if (values.get(SmoothCode.BEYOND_DOMAIN, lane) > 0) {
                found.ended++;
                found.beyondDomain = Math.min(found.beyondDomain, value);
            } else if (values.get(SmoothCode.MINIMUM, lane) > 0) {
                found.ended++;
                for (int j = 0; j < code.places.length && code.places[j] < point.length; j++) {
                    point[code.places[j]] = bound.judged().get(j, lane);
                }
                found.offer(point, value, violation);
            } else if (values.get(SmoothCode.BEYOND_MARGINS, lane) > 0) {
                found.ended++;
                found.beyondMargins = Math.min(found.beyondMargins, value);
            }
        }
    }

    private static void gather(double[] from, int[] places, double[] to) {
        for (int k = 0; k < places.length; k++) {
            to[k] = from[places[k]];
        }
    }

    private static void toLane(double[] numbers, double[] lanes, int lane) {
        for (int k = 0; k < numbers.length; k++) {
            lanes[k * Lanes.COUNT + lane] = numbers[k];
        }
    }

    /** What the backend sees. */
    private final class Batch implements SmoothBatch {
        @Override
        public double[] numbers() {
            return entries;
        }

        @Override
        public void load(int problem, int lane) {
            Run run = runs.get(Objects.checkIndex(problem, runCount));
            toLane(run.numbers, entries, Objects.checkIndex(lane, LANES));
            toLane(run.data, bound.data().lanes().array(), lane);
        }

        @Override
        public void evaluate(int lanes) {
            bound.evaluation().run(Objects.checkIndex(lanes, LANES + 1));
        }

        @Override
        public void finish(int problem, int lane, Stop stop, int evaluations) {
            Run run = runs.get(Objects.checkIndex(problem, runCount));
            for (int k = 0; k < run.numbers.length; k++) {
                run.numbers[k] = entries[k * LANES + lane];
            }
            run.claimed = stop == Stop.CONVERGED;
            run.evaluations = evaluations;
        }
    }
}
