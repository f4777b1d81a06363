package org.almin.core.internal.run;

import java.util.List;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Parameter;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scatter;

/**
 * Runs from several starts, until an answer is certified, and keeps the best. Given two solvers, the first is a quick try
 * at the given start and the second finishes that and takes the further ones.
 */
public final class Multistart implements Runner {
    private static final Option<Integer> STARTS =
            Option.integer("starts", 8, 1, 1_000_000, "most runs, the one from the given start included");
    private static final Option<Double> SPREAD =
            Option.positive("spread", 10, "how far the starts scatter, in steps, where the problem offers none");
    public static final List<Option<?>> OPTIONS = List.of(STARTS, SPREAD);

    private final Runner first;
    private final Runner further;
    private final Context context;
    private final int starts;
    private final boolean varies;
    private final double spread;
    private final Outcome trial;
    private final double[] point;

    Multistart(Runner first, Runner further, Options options, Context context) {
        this.first = first;
        this.further = further;
        this.context = context;
        starts = options.get(STARTS);
        spread = options.get(SPREAD);
        varies = context.problem().parameters().stream().anyMatch(Parameter::isFree);
        trial = new Outcome(context);
        point = new double[context.problem().dimension()];
    }

    @Override
    public void run(double[] start, Outcome best) {
        first.run(start, best);
        boolean unfinished = best.stop == Stop.BUDGET && !first.equals(further);
        if (!first.equals(further)
                && best.status() == Status.CONVERGED
                && !context.meter().isSpent()) {
            Dense.copy(best.point, point);
            further.run(point, trial);
            if (trial.status().isMinimum()) {
                best.copyFrom(trial);
            }
        }
        for (int index = 1; varies && index < starts && isOpen(best, index); index++) {
            choose(index, start);
            attempt(point, best);
        }
        if (unfinished && isOpen(best, 1)) {
            attempt(start, best);
        }
    }

    private boolean isOpen(Outcome best, int tried) {
        if (best.proved || context.meter().isSpent()) {
            return false;
        }
        int useful = context.evaluator().usefulStarts();
        return useful == 0 || tried < useful || !best.status().isMinimum();
    }

    /** Equal minima, such as mirror images, are settled in favour of the earlier start. */
    private void attempt(double[] start, Outcome best) {
        further.run(start, trial);
        boolean same = best.status() == trial.status()
                && Math.abs(trial.value - best.value)
                        <= 1e-9 * Math.abs(best.value)
                                + 1e-14 * context.problem().errorDef();
        if (!same && trial.isBetterThan(best)) {
            best.copyFrom(trial);
        }
    }

    private void choose(int index, double[] start) {
        Dense.copy(start, point);
        boolean offered = context.evaluator().start(index, point);
        for (int i = 0; i < point.length; i++) {
            Parameter parameter = context.problem().parameters().get(i);
            double reach = spread * parameter.step();
            double range = parameter.upper() - parameter.lower();
            if (!parameter.isFree()) {
                point[i] = start[i];
            } else if (!offered) {
                point[i] = range < 10 * reach
                        ? parameter.lower() + range * Scatter.uniform(index, i)
                        : start[i] + reach * Scatter.bell(index, i);
            }
        }
    }
}
