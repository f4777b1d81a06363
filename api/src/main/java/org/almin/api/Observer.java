package org.almin.api;

/** Watches a search, on the thread that runs it. */
@FunctionalInterface
public interface Observer {
    /** Receives an iteration. Return false to cancel: the result then has the best point seen. */
    boolean proceed(Iteration iteration);
}
