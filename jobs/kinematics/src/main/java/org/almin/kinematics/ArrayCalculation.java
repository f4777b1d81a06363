package org.almin.kinematics;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.almin.api.Status;
import org.almin.codegen.internal.lanes.LaneCode;
import org.almin.kinematics.internal.Job;
import org.almin.kinematics.internal.solve.Answers;
import org.almin.kinematics.internal.solve.BlockWorker;
import org.almin.kinematics.internal.solve.InvalidEvent;
import org.almin.kinematics.internal.solve.Measured;
import org.almin.kinematics.internal.solve.Measurements;

/** Runs a job of one variable on arrays, block by block, for one thread. */
final class ArrayCalculation {
    private static final int BLOCK = 1056;

    private final List<String> labels;
    private final BlockWorker worker;
    private final Measurements block;
    private final Answers answers;
    private final double[] numbers;

    ArrayCalculation(Job job) {
        Job.Part part = job.parts().get(0);
        labels = job.card().topology().visible();
        worker = job.newBlockWorker(part);
        block = job.newBlock(BLOCK);
        answers = new Answers(part.analysis(), Answers.Detail.NONE, false, BLOCK);
        numbers = job.newEvent();
    }

    /**
     * Computes the variable.
     *
     * @param particles the measured ones, by label
     * @param others the numbers that follow them in an event, in that order and by the names that messages give them; an
     *     array of one number stands for all events
     */
    MassValues compute(Map<String, FourVectors> particles, List<Map.Entry<String, double[]>> others) {
        FourVectors[] measured = labels.stream().map(particles::get).toArray(FourVectors[]::new);
        int size = measured[0].size();
        particles.forEach((label, vectors) -> requireLength(label, vectors.size(), size));
        others.stream()
                .filter(other -> other.getValue().length != 1)
                .forEach(other -> requireLength(other.getKey(), other.getValue().length, size));
        double[] values = new double[size];
        Status[] statuses = new Status[size];
        Map<Integer, String> causes = new TreeMap<>();
        LaneCode.expect(size);

        for (int first = 0; first < size; first += block.size) {
            block.size = Math.min(BLOCK, size - first);
            for (int i = 0; i < block.size; i++) {
                try {
                    block.set(i, numbers(measured, others, first + i));
                } catch (InvalidEvent e) {
                    block.usable[i] = false;
                    causes.put(first + i, String.valueOf(e.getMessage()));
                }
            }
            worker.solve(block, answers);
            System.arraycopy(answers.summary[0], 0, values, first, block.size);
            for (int i = 0; i < block.size; i++) {
                statuses[first + i] = Objects.requireNonNullElse(answers.statuses[i], Status.FAILED);
                String cause = answers.causes[i];
                if (cause != null) {
                    causes.put(first + i, cause);
                }
            }
        }
        return new MassValues(values, statuses, causes);
    }

    private double[] numbers(FourVectors[] measured, List<Map.Entry<String, double[]>> others, int event) {
        for (int k = 0; k < measured.length; k++) {
            measured[k].write(event, labels.get(k), numbers, 4 * k);
        }
        for (int k = 0; k < others.size(); k++) {
            double[] column = others.get(k).getValue();
            numbers[4 * measured.length + k] =
                    Measured.number(others.get(k).getKey(), column[column.length == 1 ? 0 : event]);
        }
        return numbers;
    }

    private void requireLength(String name, int length, int size) {
        if (length != size) {
            throw new IllegalArgumentException(
                    name + " has " + length + " events, but " + labels.get(0) + " has " + size);
        }
    }
}
