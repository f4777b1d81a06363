package org.almin.proof.internal;

/** What a {@link Prover} has spent on its current event. The clock only measures, and decides nothing. */
public final class ProofWork {
    /** Hears of each step of a proof once it has ended. */
    @FunctionalInterface
    public interface Listener {
        /** Gets the method's name, the programs that it solved, and the bound so far, at unit scale. */
        void step(String method, int programs, double bound);
    }

    private final boolean timed;
    private final Listener listener;
    private int programs;
    private long nanos;
    private long started;

    public ProofWork(boolean timed, Listener listener) {
        this.timed = timed;
        this.listener = listener;
    }

    /** Returns how many cone programs and semidefinite programs it has solved. */
    public int programs() {
        return programs;
    }

    /** Returns its time, or 0 if it is not timed. */
    public long nanos() {
        return nanos;
    }

    void reset() {
        programs = 0;
        nanos = 0;
    }

    void begin() {
        started = timed ? System.nanoTime() : 0;
    }

    void end(String method, int solved, double bound) {
        nanos += timed ? System.nanoTime() - started : 0;
        programs += solved;
        listener.step(method, solved, bound);
    }
}
