package org.example.hookejeeves;

import org.almin.api.Parameter;
import org.almin.api.Search;
import org.almin.api.Stop;
import org.almin.api.Task;

/** Explores along the axes, repeats a move that worked, and halves the mesh when nothing does. */
final class PatternSearch implements Search {
    private final Task task;
    private final double smallest;
    private final double[] steps;
    private final double[] trial;

    PatternSearch(Task task, double smallest) {
        this.task = task;
        this.smallest = smallest;
        steps = task.problem().parameters().stream()
                .mapToDouble(Parameter::step)
                .toArray();
        trial = new double[steps.length];
    }

    @Override
    public Stop run(double[] x) {
        double value = task.value(x);
        for (double mesh = 1; mesh > smallest; ) {
            System.arraycopy(x, 0, trial, 0, x.length);
            double found = explore(value, mesh);
            mesh *= found < value ? 1 : 0.5;
            while (found < value) {
                value = found;
                boolean moved = false;
                for (int i = 0; i < x.length; i++) {
                    double move = trial[i] - x[i];
                    moved |= Math.abs(move) > 0.5 * mesh * steps[i];
                    x[i] = trial[i];
                    trial[i] += move;
                }
                found = moved ? explore(task.value(trial), mesh) : value;
            }
        }
        return Double.isFinite(value) ? Stop.CONVERGED : Stop.NOT_FINITE;
    }

    /** Moves the trial point one mesh along each axis where that helps, and returns its value. */
    private double explore(double start, double mesh) {
        double value = start;
        for (int i = 0; i < trial.length; i++) {
            double best = trial[i];
            double centre = trial[i];
            for (int sign = 1; sign >= -1 && best == centre; sign -= 2) {
                trial[i] = centre + sign * mesh * steps[i];
                double found = task.value(trial);
                best = found < value ? trial[i] : best;
                value = Math.min(value, found);
            }
            trial[i] = best;
        }
        return value;
    }
}
