package org.almin.events;

import java.util.Arrays;
import java.util.Optional;
import org.almin.api.Status;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.events.internal.assign.Assigner;
import org.almin.events.internal.assign.Ranking;
import org.almin.events.internal.read.EventBlock;
import org.almin.kinematics.internal.Job;
import org.almin.kinematics.internal.solve.Answers;
import org.almin.kinematics.internal.solve.BlockWorker;
import org.almin.kinematics.internal.solve.Measurements;

/** Computes one variable or fit under one solver for block after block, on one thread at a time. */
final class PartSolver implements BlockWorker {
    private static final double[] NONE = {};

    final Answers answers;
    /** The values of the formulas at the minimum, for each event. */
    final double[][] outputs;

    private final EventBlock events;
    private final BlockWorker worker;
    private final Optional<Assigner> assigner;
    private final Optional<Kernel> ofOutputs;

    PartSolver(CompiledJob compiled, int index, EventBlock events) {
        this.events = events;
        Job.Part part = compiled.job.parts().get(index);
        Settings settings = compiled.settings;
        int capacity = events.measurements.capacity();
        worker = settings.observer
                .<BlockWorker>map(observer -> new ObservedWorker(
                        part.quantity().name(), part.analysis().newWorker(part.solver()), observer))
                .orElseGet(() -> compiled.job.newBlockWorker(part));
        assigner = compiled.candidates
                .get(index)
                .map(candidates -> new Assigner(compiled.job, part, candidates, settings.best, capacity));
        ofOutputs = compiled.outputs.get(index).map(Kernel::copy);
        outputs = new double[part.quantity().additions().outputs().size()][capacity];
        answers = new Answers(
                part.analysis(),
                ofOutputs.isPresent() && settings.detail == Answers.Detail.NONE
                        ? Answers.Detail.MOMENTA
                        : settings.detail,
                settings.bounds,
                capacity);
    }

    @Override
    public void solve(Measurements measurements, Answers into) {
        if (assigner.isPresent()) {
            assigner.get().solve(measurements, events.selected(), worker, into);
        } else {
            worker.solve(measurements, into);
        }
        ofOutputs.ifPresent(
                kernel -> evaluate(kernel, assigner.map(own -> own.chosen).orElse(measurements)));
    }

    /** Returns an event's best assignments, if it has a value. */
    Optional<Ranking> ranking(int event) {
        return Double.isNaN(answers.summary[0][event]) ? Optional.empty() : assigner.map(own -> own.rankings[event]);
    }

    /** Returns the ordinal of each event's {@link EventStatus}. */
    int[] statuses() {
        int[] codes = new int[events.measurements.size];
        for (int event = 0; event < codes.length; event++) {
            Status status = answers.statuses[event];
            codes[event] = (status != null ? EventStatus.of(status) : unsolved(event)).ordinal();
        }
        return codes;
    }

    private EventStatus unsolved(int event) {
        if (events.selected().isRejected(event)) {
            return EventStatus.REJECTED;
        }
        return events.cause(event) == null && answers.causes[event] == null
                ? EventStatus.UNMATCHED
                : EventStatus.INVALID;
    }

    private void evaluate(Kernel kernel, Measurements solved) {
        double[] numbers = new double[solved.columns.length];
        double[] details = new double[answers.details.length];
        double[] values = new double[outputs.length];
        for (int event = 0; event < solved.size; event++) {
            Arrays.fill(values, Double.NaN);
            if (!Double.isNaN(answers.summary[0][event])) {
                solved.get(event, numbers);
                for (int k = 0; k < details.length; k++) {
                    details[k] = answers.details[k][event];
                }
                kernel.run(details, numbers, NONE, values);
            }
            for (int k = 0; k < values.length; k++) {
                outputs[k][event] = values[k];
            }
        }
    }
}
