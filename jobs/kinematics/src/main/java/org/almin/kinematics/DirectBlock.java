package org.almin.kinematics;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.almin.api.Status;
import org.almin.kinematics.internal.mass.VariableProblem;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.rows.TestMasses;

/** One thread's pipeline for events that a program hands over. Each label's object is the particle that it was given. */
final class DirectBlock implements Pipeline.ObjectSource {
    final Pipeline pipeline;

    private final CompiledCard card;
    private final Measurements events;
    private final double[] numbers;
    private final int[] labels;
    private final Optional<TestMasses> testMasses;
    /** The names of each missing momentum's x and y. */
    private final List<List<String>> missingNames;

    private final boolean permutes;

    /** The single event's further numbers, if fields may have to move with their particles. */
    private Map<String, Double> fields = Map.of();

    DirectBlock(CompiledCard card, Pipeline.Options options, int capacity) {
        this.card = card;
        CompiledCard.Computation computation = card.computations().get(0);
        pipeline = new Pipeline(card, computation, options, capacity);
        events = card.newBlock(capacity);
        permutes = !computation.permute().isEmpty();
        missingNames = card.missing().stream()
                .map(missing -> List.of(missing.name() + "_x", missing.name() + "_y"))
                .toList();
        numbers = new double[card.eventLength()];
        labels = IntStream.range(0, card.measured().size()).toArray();
        testMasses = computation.problem() instanceof VariableProblem variable
                ? Optional.of(variable.newTestMasses())
                : Optional.empty();
    }

    /** Solves one event, or throws an {@link InvalidEventException}. */
    DirectBlock solve(Event event) {
        try {
            layOut(event);
        } catch (InvalidEvent e) {
            throw new InvalidEventException(String.valueOf(e.getMessage()));
        }
        return solve(numbers, fieldsOf(event));
    }

    /** Returns what solves the last event again in another block, whatever becomes of the caller's {@link Event}. */
    UnaryOperator<DirectBlock> repetition() {
        double[] own = new double[numbers.length];
        events.get(0, own);
        Map<String, Double> ownFields = fields;
        return other -> other.solve(own, ownFields);
    }

    private DirectBlock solve(double[] given, Map<String, Double> givenFields) {
        fields = givenFields;
        events.size = 1;
        events.set(0, given);
        pipeline.run(events, this);
        String cause = pipeline.answers.causes[0];
        if (cause != null) {
            throw new InvalidEventException(cause);
        }
        return this;
    }

    /** Solves some of the events of arrays, as {@link DirectCalls#compute} takes them, and notes why any is unusable. */
    void solve(
            FourVectors[] measured,
            List<Map.Entry<String, double[]>> others,
            int first,
            int count,
            Map<Integer, String> causes) {
        events.size = count;
        for (int i = 0; i < count; i++) {
            try {
                layOut(measured, others, first + i);
                events.set(i, numbers);
            } catch (InvalidEvent e) {
                events.usable[i] = false;
                causes.put(first + i, String.valueOf(e.getMessage()));
            }
        }
        pipeline.run(events, this);
    }

    /** Returns the status of the single event. */
    Status status() {
        return Objects.requireNonNull(pipeline.answers.statuses[0]);
    }

    /** Returns the solver's reason for that event's failure, or else its status. */
    String message() {
        int unsolved = pipeline.answers.unsolved[0];
        return unsolved > 0
                ? status() + ", but the solver failed on " + unsolved + " other assignments, which may be lower"
                : Objects.requireNonNullElse(pipeline.answers.messages[0], status().toString());
    }

    /** Returns its details, or none if it has no minimum. */
    double[] details() {
        double[][] columns = pipeline.answers.details;
        double[] details = new double[status().isMinimum() ? columns.length : 0];
        for (int k = 0; k < details.length; k++) {
            details[k] = columns[k][0];
        }
        return details;
    }

    /** Returns the test masses of that event, which has a minimum, in a buffer that the next event overwrites. */
    double[] testMasses() {
        TestMasses masses = testMasses.orElseThrow();
        pipeline.assignedNumbers(events, 0, numbers);
        masses.read(numbers);
        return masses.values;
    }

    @Override
    public void forEachChoice(int row, Consumer<int[]> action) {
        action.accept(labels);
    }

    /** A variable or fit with conditions is refused before it gets here. */
    @Override
    public boolean meetsRequirements(int[] objects) {
        return true;
    }

    @Override
    public void arrange(int[] objects, double[] arranged) {
        for (int label = 0; label < objects.length; label++) {
            for (int axis = 0; axis < 4; axis++) {
                arranged[4 * label + axis] = events.columns[4 * objects[label] + axis][0];
            }
        }
        for (CompiledCard.Extra extra : card.extras()) {
            if (extra.reference() instanceof Reference.Field field
                    && field.subject() instanceof Reference.Label label) {
                String ofHolder = card.measured().get(objects[label.index()]) + "." + field.field();
                arranged[extra.index()] =
                        Measurements.number(ofHolder, fields.getOrDefault(ofHolder, arranged[extra.index()]));
            }
        }
    }

    private Map<String, Double> fieldsOf(Event event) {
        return permutes ? event.numbers() : Map.of();
    }

    private void layOut(Event event) {
        for (int i = 0; i < labels.length; i++) {
            String label = card.measured().get(i);
            FourVector particle = event.particle(label);
            Measurements.cartesian(label, particle.e(), particle.px(), particle.py(), particle.pz(), numbers, 4 * i);
        }
        for (int k = 0; k < missingNames.size(); k++) {
            CompiledCard.Missing missing = card.missing().get(k);
            if (missing.isRead()) {
                numbers[missing.index()] = event.number(missingNames.get(k).get(0));
                numbers[missing.index() + 1] = event.number(missingNames.get(k).get(1));
            }
        }
        for (CompiledCard.Extra extra : card.extras()) {
            numbers[extra.index()] = extra.reference() instanceof Reference.Component component
                    ? component(event, component)
                    : event.number(extra.reference().text());
        }
    }

    private static double component(Event event, Reference.Component component) {
        String name = component.subject().text();
        FourVector particle = event.particle(name);
        double[] checked = new double[4];
        Measurements.cartesian(name, particle.e(), particle.px(), particle.py(), particle.pz(), checked, 0);
        return checked[component.axis()];
    }

    private void layOut(FourVectors[] measured, List<Map.Entry<String, double[]>> others, int row) {
        for (int k = 0; k < measured.length; k++) {
            measured[k].write(row, card.measured().get(k), numbers, 4 * k);
        }
        for (int k = 0; k < others.size(); k++) {
            double[] column = others.get(k).getValue();
            numbers[4 * measured.length + k] =
                    Measurements.number(others.get(k).getKey(), column[column.length == 1 ? 0 : row]);
        }
    }
}
