package org.almin.kinematics.internal.mass;

import java.util.Arrays;
import java.util.function.Supplier;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Stage;

/** Gives each event to the local search that suits the signs of its factors, as {@link PositiveFactors} explains. */
final class SignSwitch implements Stage {
    private static final double[] NONE = {};

    private final Kernel kernel;
    private final double[] factors;
    private final Stage ifPositive;
    private final Supplier<Stage> otherwise;

    SignSwitch(Kernel kernel, int count, Stage ifPositive, Supplier<Stage> otherwise) {
        this.kernel = kernel;
        this.ifPositive = ifPositive;
        this.otherwise = otherwise;
        factors = new double[count];
    }

    @Override
    public void advance(Measurements events, Answers answers, int from, int to) {
        double[] numbers = new double[events.columns.length];
        for (int event = from; event < to; event++) {
            boolean positive = true;
            if (events.usable[event] && answers.isOpen(event)) {
                events.get(event, numbers);
                kernel.run(NONE, numbers, NONE, factors);
                positive = Arrays.stream(factors).allMatch(factor -> factor >= 0 && Double.isFinite(factor));
            }
            if (!positive) {
                answers.batchStops[event] = null;
            }
            (positive ? ifPositive : otherwise.get()).advance(events, answers, event, event + 1);
        }
    }
}
