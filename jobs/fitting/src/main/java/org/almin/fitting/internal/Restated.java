package org.almin.fitting.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Result;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.core.internal.result.Panel;
import org.almin.core.internal.result.Snapshot;
import org.almin.numerics.internal.Dense;

/** The result of a {@link SmoothForm}, in terms of the problem as it was written. */
public final class Restated implements Result {
    private final Problem written;
    private final List<Result> runs;
    private final Result last;
    private final double[] multipliers;
    private final long ownCalls;
    private final double value;
    private final double violation;

    /**
     * Evaluates the written problem at the last run's point.
     *
     * @param ownCalls the evaluations made outside the runs, with this one
     */
    Restated(Problem written, List<Result> runs, double[] multipliers, long ownCalls) {
        this.written = written;
        this.runs = List.copyOf(runs);
        this.multipliers = multipliers;
        this.ownCalls = ownCalls;
        last = runs.get(runs.size() - 1);
        double[] rows = new double[written.rows()];
        written.newEvaluator().values(Arrays.copyOf(last.point(), written.dimension()), rows);
        double largest = rows[Dense.largest(rows, written.pieces())];
        value = Double.isFinite(largest) ? largest : Double.NaN;
        violation = IntStream.range(0, multipliers.length)
                .mapToDouble(i -> written.constraints().get(i).relation().violation(rows[written.pieces() + i]))
                .reduce(0, Math::max);
    }

    /** Returns any result's panel without the parameters. */
    public static String summary(Result result, long calls) {
        return result instanceof Restated restated
                ? Panel.summary(result, restated.edmGoal(), calls, restated.aside())
                : Panel.summary(result, ((Snapshot) result).edmGoal(), calls, "");
    }

    private double edmGoal() {
        return ((Snapshot) last).edmGoal();
    }

    private String aside() {
        return runs.size() > 1 ? " with " + (runs.size() - 1) + " earlier runs on smoothed formulas" : "";
    }

    @Override
    public Problem problem() {
        return written;
    }

    @Override
    public String solver() {
        return last.solver();
    }

    @Override
    public Status status() {
        return last.status();
    }

    @Override
    public Stop stop() {
        return last.stop();
    }

    @Override
    public String message() {
        return last.message();
    }

    @Override
    public List<String> attempts() {
        return runs.stream().flatMap(run -> run.attempts().stream()).toList();
    }

    /** Leaves out what is said of an auxiliary variable. */
    @Override
    public List<String> remarks() {
        List<Parameter> all = last.problem().parameters();
        return last.remarks().stream()
                .filter(remark ->
                        all.stream().skip(written.dimension()).noneMatch(hidden -> remark.contains(hidden.name())))
                .toList();
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double[] point() {
        return Arrays.copyOf(last.point(), written.dimension());
    }

    @Override
    public double violation() {
        return violation;
    }

    @Override
    public double tolerance() {
        return last.tolerance();
    }

    @Override
    public double[] multipliers() {
        return multipliers.clone();
    }

    @Override
    public OptionalDouble edm() {
        return last.edm();
    }

    @Override
    public Optional<double[]> covariance() {
        int n = written.dimension();
        int stride = last.problem().dimension();
        return last.covariance()
                .map(all -> IntStream.range(0, n * n)
                        .mapToDouble(k -> all[k / n * stride + k % n])
                        .toArray());
    }

    @Override
    public long calls() {
        return ownCalls + runs.stream().mapToLong(Result::calls).sum();
    }

    @Override
    public long gradientCalls() {
        return runs.stream().mapToLong(Result::gradientCalls).sum();
    }

    @Override
    public long checkCalls() {
        return runs.stream().mapToLong(Result::checkCalls).sum();
    }

    @Override
    public long iterations() {
        return runs.stream().mapToLong(Result::iterations).sum();
    }

    /** Auxiliary variables stand for creases, on which the written objective has no gradient. */
    @Override
    public Optional<double[]> gradient() {
        return last.gradient().filter(slopes -> slopes.length == written.dimension());
    }

    @Override
    public OptionalDouble kktResidual() {
        return last.kktResidual();
    }

    @Override
    public String toString() {
        return Panel.of(this, edmGoal(), aside());
    }
}
