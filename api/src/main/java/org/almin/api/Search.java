package org.almin.api;

/** A backend's reusable workspace for one thread. */
@FunctionalInterface
public interface Search {
    /**
     * Searches from {@code x} and leaves the answer in it. Nothing may carry over from an earlier run: the same start
     * and function must give the same bits. Let exceptions from the {@link Task} pass; that is how a budget ends a run.
     */
    Stop run(double[] x);
}
