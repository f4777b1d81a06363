package org.almin.core.internal.run;

import java.util.List;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Parameter;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scatter;

/** Runs one solver from several starts, until an answer is certified, and keeps the best. */
public final class Multistart implements Runner {
    private static final Option<Integer> STARTS =
            Option.integer("starts", 8, 1, 1_000_000, "most runs, the one from the given start included");
    private static final Option<Double> SPREAD =
            Option.positive("spread", 10, "how far the starts scatter, in steps, where the problem offers none");
    public static final List<Option<?>> OPTIONS = List.of(STARTS, SPREAD);

    private final Runner runner;
    private final Context context;
    private final int starts;
    private final boolean varies;
    private final double spread;
    private final Outcome trial;
    private final double[] point;

    Multistart(Runner runner, Options options, Context context) {
        this.runner = runner;
        this.context = context;
        starts = options.get(STARTS);
        spread = options.get(SPREAD);
        varies = context.problem().parameters().stream().anyMatch(Parameter::isFree);
        trial = new Outcome(context);
        point = new double[context.problem().dimension()];
    }

    @Override
    public void run(double[] start, Outcome best) {
        runner.run(start, best);

        for (int index = 1;
                varies && index < starts && !best.proved && !context.meter().isSpent();
                index++) {
            if (best.status().isMinimum() && index >= context.evaluator().usefulStarts()) {
                return;
            }
            choose(index, start);
            runner.run(point, trial);
            // Equal minima, such as mirror images, are settled in favour of the user's start.
            boolean same = best.status() == trial.status()
                    && Math.abs(trial.value - best.value)
                            <= 1e-9 * Math.abs(best.value)
                                    + 1e-14 * context.problem().errorDef();
            if (!same && trial.isBetterThan(best)) {
                best.copyFrom(trial);
            }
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
