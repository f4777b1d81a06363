package org.almin.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.Iteration;
import org.almin.events.EventStatus;
import org.almin.events.SolveObserver;
import org.almin.tables.internal.print.Rounded;

/**
 * Watches solves, and keeps their first few thousand iterations for a {@link Report}. Give it to a solver or a job with
 * {@code withObserver}. It serves one thread.
 *
 * @since 1.1
 */
public final class Trace implements SolveObserver {
    private static final int MOST_KEPT = 5000;

    /** The iterations of one run of one backend, with their values in the user's terms. */
    record Run(String title, List<Iteration> iterations, List<Double> values) {}

    final List<Run> runs = new ArrayList<>();

    private final Consumer<String> printer;
    private String title = "";
    private DoubleUnaryOperator reported = value -> value;
    private int kept;

    /** Gives each iteration to a printer as it comes, as a line of text. */
    public Trace(Consumer<String> printer) {
        this.printer = printer;
    }

    @Override
    public void begin(String name, DoubleUnaryOperator converter) {
        title = name;
        reported = converter;
        printer.accept(name);
    }

    @Override
    public void proofStep(String method, int programs, double bound) {
        String cost = programs == 0 ? "" : " (" + programs + (programs == 1 ? " program)" : " programs)");
        String found = bound == Double.POSITIVE_INFINITY
                ? "no point is feasible"
                : bound > Double.NEGATIVE_INFINITY ? "the lower bound is " + Rounded.text(bound, 9) : "no bound yet";
        printer.accept("prover: " + method + cost + ": " + found);
    }

    @Override
    public void end(EventStatus status, String message) {
        printer.accept(status + ": " + message);
    }

    /** The minimizers inside a constraint handler are not shown; its rounds are. */
    @Override
    public boolean proceed(Iteration iteration) {
        if (iteration.depth() > 0) {
            return true;
        }
        if (iteration.index() == 1) {
            print(
                    Stream.concat(Stream.of("iteration", "calls", "value"), iteration.details().keySet().stream()),
                    iteration.backend());
            if (kept < MOST_KEPT) {
                runs.add(new Run(title + ": " + iteration.backend(), new ArrayList<>(), new ArrayList<>()));
            }
        }
        double value = reported.applyAsDouble(iteration.value());
        print(
                Stream.concat(
                        Stream.of("" + iteration.index(), "" + iteration.calls(), Rounded.text(value, 9)),
                        iteration.details().values().stream().map(detail -> Rounded.text(detail, 5))),
                "");
        if (kept++ < MOST_KEPT) {
            runs.get(runs.size() - 1).iterations().add(iteration);
            runs.get(runs.size() - 1).values().add(value);
        }
        return true;
    }

    private void print(Stream<String> cells, String remark) {
        printer.accept(cells.map(cell -> " ".repeat(Math.max(1, 13 - cell.length())) + cell)
                        .collect(Collectors.joining())
                + (remark.isEmpty() ? "" : "   (" + remark + ")"));
    }
}
