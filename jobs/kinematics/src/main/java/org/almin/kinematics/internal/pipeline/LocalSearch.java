package org.almin.kinematics.internal.pipeline;

import org.almin.api.Status;
import org.jspecify.annotations.Nullable;

/** The stage that gives a solver one event at a time. A subclass knows the problem. */
public abstract class LocalSearch implements Stage {
    private final String name;
    private final Pipeline.Options options;
    private final Pipeline.@Nullable Listener listener;
    private final double[] numbers;

    protected LocalSearch(String name, int eventLength, Pipeline.Options options) {
        this.name = name;
        this.options = options;
        listener = options.listener().orElse(null);
        numbers = new double[eventLength];
    }

    @Override
    public final void advance(Measurements events, Answers answers, int from, int to) {
        for (int event = from; event < to; event++) {
            if (listener != null) {
                listener.begin(name, this::reported);
            }
            if (events.usable[event] && answers.isOpen(event)) {
                events.get(event, numbers);
                close(answers, event);
            }
        }
    }

    /** Solves an event, writes its cost and its bound, and returns its status. It may throw an {@link InvalidEvent}. */
    protected abstract Status search(double[] numbers, Answers answers, int event);

    /** Writes the value and the details of the minimum that has just been found. */
    protected abstract void writeMinimum(Answers answers, int event);

    /** Returns the solver's account of the last search. */
    protected abstract String message();

    /** Returns what a value of the solver's objective is in the card's own terms. */
    protected double reported(double objective) {
        return objective;
    }

    private void close(Answers answers, int event) {
        Status status;
        try {
            status = search(numbers, answers, event);
        } catch (InvalidEvent e) {
            answers.causes[event] = e.getMessage();
            answers.bounds[event] = Double.NaN;
            return;
        }
        answers.statuses[event] = status;
        if (options.explainsAll() ? !status.isMinimum() : status == Status.FAILED && answers.isFirstFailure(event)) {
            answers.messages[event] = message();
        }
        if (listener != null) {
            listener.end(status, message());
        }
        if (status.isMinimum()) {
            writeMinimum(answers, event);
        }
    }
}
