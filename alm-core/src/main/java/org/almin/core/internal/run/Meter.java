package org.almin.core.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.almin.api.Observer;
import org.almin.api.Stop;
import org.jspecify.annotations.Nullable;

/** The accounts of one minimization over all its backends: calls, budget, observer and attempts. */
public final class Meter {
    private static final int MOST_ATTEMPTS_KEPT = 64;

    final @Nullable Observer observer;
    long calls;
    long gradientCalls;
    boolean cancelled;
    private final long budget;
    private final String[] backends = new String[MOST_ATTEMPTS_KEPT];
    private final Stop[] stops = new Stop[MOST_ATTEMPTS_KEPT];
    private int attempts;

    public Meter(long budget, @Nullable Observer observer) {
        this.budget = budget;
        this.observer = observer;
    }

    public void reset() {
        calls = 0;
        gradientCalls = 0;
        cancelled = false;
        attempts = 0;
    }

    public long calls() {
        return calls;
    }

    long remaining() {
        return budget - calls;
    }

    boolean isSpent() {
        return cancelled || calls >= budget;
    }

    void record(String backend, Stop stop) {
        if (attempts < MOST_ATTEMPTS_KEPT) {
            backends[attempts] = backend;
            stops[attempts++] = stop;
        }
    }

    List<String> attempts() {
        return IntStream.range(0, attempts)
                .mapToObj(i -> backends[i] + ": "
                        + stops[i].name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .toList();
    }
}
