package org.almin.core.internal.combine;

import com.google.auto.service.AutoService;
import java.util.function.Consumer;
import org.almin.api.Attempts;
import org.almin.api.Combinator;
import org.almin.api.Options;
import org.almin.api.Stop;

/** Runs one after another from the same start, until the best answer is a minimum or is proved. */
@AutoService(Combinator.class)
public final class Fallback implements Combinator {

    @Override
    public String id() {
        return "fallback";
    }

    @Override
    public String description() {
        return "Goes on to the next only after a failure";
    }

    @Override
    public boolean endsAtFirstProof() {
        return true;
    }

    @Override
    public boolean endsAtFirstMinimum() {
        return true;
    }

    @Override
    public Consumer<double[]> open(Attempts attempts, Options options) {
        return start -> {
            attempts.run(0, start);
            for (int solver = 1; solver < attempts.solvers() && isOpen(attempts); solver++) {
                if (attempts.run(solver, start).isBetterThan(attempts.kept())) {
                    attempts.keepLatest();
                }
            }
        };
    }

    private static boolean isOpen(Attempts attempts) {
        return !attempts.isSpent()
                && !attempts.kept().isProved()
                && attempts.kept().stop() != Stop.UNBOUNDED
                && !attempts.kept().status().isMinimum();
    }
}
