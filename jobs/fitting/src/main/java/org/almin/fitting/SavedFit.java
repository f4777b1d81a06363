package org.almin.fitting;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.api.internal.TextFile;
import org.almin.fitting.internal.SavedState;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.TangentCovariance;
import org.almin.tables.Target;
import org.jspecify.annotations.Nullable;

/**
 * Where a minimization stood when it ended or was stopped: the parameters, their states and the covariance. It is
 * immutable, and is stored as versioned JSON.
 *
 * <pre>{@code
 * SavedFit.of(fit.run(solver)).write(path);
 * FitResult again = fit.startingFrom(SavedFit.read(path)).run(solver);
 * }</pre>
 *
 * @since 1.1
 */
public final class SavedFit {
    private final SavedState state;

    private SavedFit(SavedState state) {
        this.state = state;
    }

    /** Keeps a result, with the backend's estimate of the covariance if there is one. */
    public static SavedFit of(Result result) {
        return of(
                result,
                result.covariance()
                        .map(flat -> TangentCovariance.square(
                                        flat, result.problem().dimension())
                                .getData())
                        .orElse(null));
    }

    /** Keeps a result with its covariance, if that gives errors. */
    public static SavedFit of(Result result, Covariance covariance) {
        return of(result, covariance.verdict().givesErrors() ? covariance.toArray() : null);
    }

    /** Keeps a fit with its covariance, if that gives errors. */
    public static SavedFit of(FitResult fit) {
        return of(fit.minimum(), fit.covariance());
    }

    private static SavedFit of(Result result, double @Nullable [][] covariance) {
        double[] point = result.point();
        Problem at = Dense.isFinite(point) ? result.problem().withStart(point) : result.problem();
        return new SavedFit(new SavedState(
                result.status().toString(),
                result.value(),
                at.parameters(),
                covariance == null ? List.of() : List.of(covariance)));
    }

    /** Reads a file. A mistake in it is an {@link IllegalArgumentException} with the file and the cause. */
    public static SavedFit read(Path file) {
        String text = TextFile.read(file);
        try {
            return fromJson(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
        }
    }

    /** Reads what {@link #toJson} wrote, in this release or an earlier one. */
    public static SavedFit fromJson(String text) {
        return new SavedFit(SavedState.parse(text));
    }

    /** Writes a file, whole or not at all. A different file of that name is kept as NAME.~1~. */
    public void write(Path file) throws IOException {
        Target target = Target.of(file, List.of());
        try {
            target.write(toJson());
            target.finish();
        } catch (IOException | UncheckedIOException e) {
            target.abandon();
            throw e instanceof UncheckedIOException wrapped ? wrapped.getCause() : (IOException) e;
        }
    }

    /** Returns the text of the file. */
    public String toJson() {
        return state.toJson();
    }

    /** Returns the parameters with their steps, limits and modes. The start of each is its saved value. */
    public List<Parameter> parameters() {
        return state.parameters();
    }

    /** Returns the objective at those values, or NaN if no finite one was seen. */
    public double value() {
        return state.value();
    }

    /** Returns the status as it is printed, such as "converged" or "failed". */
    public String status() {
        return state.status();
    }

    /** Returns a copy of the covariance, in the order of the parameters. */
    public Optional<double[][]> covariance() {
        return state.covariance().isEmpty()
                ? Optional.empty()
                : Optional.of(state.covariance().stream().map(double[]::clone).toArray(double[][]::new));
    }

    /**
     * Returns a problem whose free parameters start from the saved values of the same names, and from their covariance.
     * The problem keeps its own limits and fixed values, so it may have changed since.
     *
     * @throws IllegalArgumentException if it has none of the saved parameters
     */
    public Problem resume(Problem problem) {
        List<Parameter> own = problem.parameters();
        int n = own.size();
        int[] saved =
                own.stream().mapToInt(parameter -> indexOf(parameter.name())).toArray();
        if (Arrays.stream(saved).allMatch(index -> index < 0)) {
            throw new IllegalArgumentException("the saved fit has none of these parameters; it has "
                    + String.join(
                            ", ", parameters().stream().map(Parameter::name).toList()));
        }
        Arrays.setAll(saved, i -> own.get(i).isFree() ? saved[i] : -1);
        Problem moved = problem.withStart(IntStream.range(0, n)
                .mapToDouble(i -> (saved[i] < 0 ? own.get(i) : parameters().get(saved[i])).start())
                .toArray());
        List<double[]> rows = state.covariance();
        if (rows.isEmpty()) {
            return moved;
        }
        Arrays.setAll(saved, i -> saved[i] >= 0 && rows.get(saved[i])[saved[i]] > 0 ? saved[i] : -1);
        double[] matrix = new double[n * n];
        for (int i = 0; i < n; i++) {
            matrix[i * n + i] =
                    own.get(i).isFree() ? own.get(i).step() * own.get(i).step() : 0;
            for (int j = 0; j < n && saved[i] >= 0; j++) {
                matrix[i * n + j] = saved[j] < 0 ? 0 : rows.get(saved[i])[saved[j]];
            }
        }
        return Dense.isFinite(matrix) ? moved.withStartCovariance(matrix) : moved;
    }

    /** Does the same, but first gives the parameters their saved steps, limits and modes. */
    public Problem restore(Problem problem) {
        Problem restored = problem;
        for (Parameter parameter : problem.parameters()) {
            int saved = indexOf(parameter.name());
            restored = saved < 0
                    ? restored
                    : restored.with(parameter.name(), unused -> parameters().get(saved));
        }
        return resume(restored);
    }

    /** Returns a remark for each parameter that {@link #resume} cannot take up as it was saved. */
    public List<String> differences(Problem problem) {
        List<String> remarks = new ArrayList<>();
        for (Parameter parameter : problem.parameters()) {
            String name = "'" + parameter.name() + "' ";
            int index = indexOf(parameter.name());
            if (index < 0) {
                remarks.add(name + "is not in the saved fit, and keeps its own start");
                continue;
            }
            Parameter saved = parameters().get(index);
            if (!parameter.isFree() && (saved.isFree() || saved.start() != parameter.start())) {
                remarks.add(name + "is now fixed at " + parameter.start() + "; it was saved at " + saved.start());
            } else if (parameter.isFree() && !saved.isFree()) {
                remarks.add(name + "was fixed in the saved fit, and is now free");
            } else if (parameter.withStart(saved.start()).start() != saved.start()) {
                remarks.add(name + "was saved outside its present limits, and starts on the nearer one");
            }
        }
        List<String> names = problem.parameters().stream().map(Parameter::name).toList();
        parameters().stream()
                .filter(saved -> !names.contains(saved.name()))
                .forEach(saved -> remarks.add("the saved parameter '" + saved.name() + "' is no longer used"));
        return remarks;
    }

    private int indexOf(String name) {
        return IntStream.range(0, parameters().size())
                .filter(i -> parameters().get(i).name().equals(name))
                .findFirst()
                .orElse(-1);
    }
}
