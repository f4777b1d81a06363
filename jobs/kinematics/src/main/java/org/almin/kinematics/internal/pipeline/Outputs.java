package org.almin.kinematics.internal.pipeline;

import java.util.Optional;
import org.almin.codegen.internal.bytecode.Kernel;

/** Evaluates the formulas of a variable or fit at the minimum of each event, on one thread. */
final class Outputs {
    private static final double[] NONE = {};

    private final Optional<Kernel> kernel;
    private final Answers answers;
    private final double[] numbers;
    private final double[] details;
    private final double[] values;

    Outputs(CompiledCard.Computation computation, int eventLength, Answers answers) {
        this.answers = answers;
        kernel = Optional.of(computation.outputFormulas())
                .filter(formulas -> !formulas.isEmpty())
                .map(Kernel::compile);
        numbers = new double[eventLength];
        details = new double[answers.details.length];
        values = new double[answers.outputs.length];
    }

    void evaluate(Measurements events) {
        for (int event = 0; kernel.isPresent() && event < events.size; event++) {
            if (answers.hasValue(event)) {
                events.get(event, numbers);
                for (int k = 0; k < details.length; k++) {
                    details[k] = answers.details[k][event];
                }
                kernel.get().run(details, numbers, NONE, values);
                Answers.store(values, 0, answers.outputs, event);
            }
        }
    }
}
