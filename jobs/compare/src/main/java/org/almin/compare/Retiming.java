package org.almin.compare;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.almin.compare.internal.EventTrials;
import org.almin.compare.internal.Passes;
import org.almin.compare.internal.Trial;
import org.almin.events.EventJob;
import org.almin.events.EventRun;
import org.almin.events.Events;

/** Goes through the events again and again with the quick solvers, and gives their scores the steady times. */
final class Retiming {
    /** A solver that has worked this long on the events is timed well enough by that one pass. */
    private static final double ENOUGH_SECONDS = 2;

    private final Scores scores;
    private final Events events;
    private final long rows;

    /** Takes the scores of a first pass, which had this many rows. */
    Retiming(Scores scores, Events events, long rows) {
        this.scores = scores;
        this.events = events;
        this.rows = rows;
    }

    /** Takes the job of the first pass. Events that come from a pipe or a table cannot be read twice, and keep their times. */
    void run(EventJob job) {
        List<String> quick = scores.solvers().stream()
                .filter(solver -> scores.of(solver).totalSeconds() < ENOUGH_SECONDS)
                .toList();
        if (quick.isEmpty() || rows == 0 || !events.isRepeatable()) {
            return;
        }
        // On one thread the solvers compete for the processor neither with each other nor with the compiler.
        EventJob repeated = job.withRivalSolvers(quick).withThreads(1);
        Passes searches = new Passes();
        Passes proofs = new Passes();
        // The first of these passes holds the warm-up.
        boolean whole = pass(repeated, quick.size(), searches, proofs);
        for (long start = System.nanoTime(); whole && !searches.suffice(System.nanoTime() - start); ) {
            whole = pass(repeated, quick.size(), searches, proofs);
        }
        if (whole) {
            scores.retime(quick, searches, proofs);
        }
    }

    /** Tells whether the pass had the same rows as the first, which may have been stopped early. */
    private boolean pass(EventJob job, int solvers, Passes searches, Passes proofs) {
        Collection<String> parts = job.solvers().keySet();
        double[] search = new double[parts.size()];
        double[] proof = new double[parts.size()];
        AtomicLong seen = new AtomicLong();
        try (EventRun run = job.open(events)) {
            run.stopWhen(() -> seen.get() > rows);
            run.forEach(results -> {
                seen.addAndGet(results.size());
                for (List<Trial> trials : EventTrials.of(results, parts)) {
                    for (int k = 0; k < search.length; k++) {
                        if (Scores.counts(trials.subList(k - k % solvers, k - k % solvers + solvers))) {
                            search[k] += (double) trials.get(k).nanos();
                            proof[k] += (double) trials.get(k).proofNanos();
                        }
                    }
                }
            });
        }
        searches.add(search);
        proofs.add(proof);
        return seen.get() == rows;
    }
}
