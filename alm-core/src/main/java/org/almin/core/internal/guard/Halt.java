package org.almin.core.internal.guard;

/** Unwinds a backend's search when its budget is spent or it is cancelled. Each task keeps one and reuses it. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    Halt() {
        super("the run is over; a backend must let this pass", null, false, false);
    }
}
