package org.almin.fitting.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Constraint;
import org.almin.api.Derivatives;
import org.almin.api.Evaluator;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.api.Result;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.calculus.Creases;
import org.almin.codegen.internal.calculus.Epigraph;
import org.almin.codegen.internal.calculus.SmoothedCreases;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.scalar.RowKernels;
import org.almin.core.Solver;
import org.almin.core.internal.claims.KnownLinearity;
import org.almin.fitting.internal.SmoothForm;
import org.almin.fitting.internal.SmoothSearch;

/** A problem file's formulas, compiled as they were written and in the smooth forms that they allow. */
public final class FormulaProblem {
    /** The solvers' matrices are dense, so that more auxiliary variables than this cost more than they save. */
    private static final int MOST_AUXILIARIES = 120;
    /** The width of each rounded crease in turn, as a share of the start's distance from it. */
    private static final double[] WIDTHS = {1, 1e-2, 1e-4, 1e-6};
    /** A smooth problem that takes more calls than this is no short cut. */
    private static final int MOST_ROUNDED_CALLS = 10_000;

    private static final double[] NONE = {};

    /** The pieces of an objective, and constraints with one row for each. */
    public record Rows(List<Node> pieces, List<Constraint> constraints, List<Node> sides) {
        List<Node> all() {
            return Stream.concat(pieces.stream(), sides.stream()).toList();
        }

        boolean isSmooth() {
            return all().stream().allMatch(Calculus::isSmooth);
        }

        RowKernels compile(int dimension) {
            return RowKernels.of(all(), dimension, Kernel::compile);
        }

        /** Returns the problem of kernels that read no data. Its evaluators know which constraints are linear. */
        Problem problem(List<Parameter> parameters, RowKernels kernels) {
            BitSet linear = new BitSet();
            for (int i = 0; i < sides.size(); i++) {
                linear.set(pieces.size() + i, Calculus.isLinear(sides.get(i)));
            }
            return problem(parameters, () -> new Formulas(kernels.reading(NONE), linear));
        }

        Problem problem(List<Parameter> parameters, Supplier<Evaluator> evaluators) {
            Problem.Builder builder = Problem.builder().pieces(pieces.size());
            parameters.forEach(builder::parameter);
            constraints.forEach(builder::constraint);
            return builder.build(Derivatives.SECOND, evaluators);
        }
    }

    private record Formulas(RowKernels kernels, BitSet linear) implements Evaluator, KnownLinearity {
        @Override
        public void values(double[] x, double[] rows) {
            kernels.values(x, rows);
        }

        @Override
        public void jacobian(double[] x, double[] jacobian) {
            kernels.jacobian(x, jacobian);
        }

        @Override
        public void hessian(double[] x, double[] weights, double[] hessian) {
            kernels.hessian(x, weights, hessian);
        }

        @Override
        public boolean isLinear(int row) {
            return linear.get(row);
        }
    }

    private record Rounded(Rows rows, RowKernels kernels, Kernel gaps, int creases) {}

    private final List<Parameter> parameters;
    private final Problem written;
    private final Optional<Rounded> rounded;
    /** The form for a solver that the user chose, if there is one. Auxiliary variables would change its method. */
    private final List<SmoothForm> split = new ArrayList<>();
    /** The forms for a solver that chooses its own way. */
    private final List<SmoothForm> exact = new ArrayList<>();

    public FormulaProblem(List<Parameter> parameters, Rows rows, double errorDef) {
        this.parameters = List.copyOf(parameters);
        RowKernels kernels = rows.compile(parameters.size());
        written = rows.problem(parameters, kernels).withErrorDef(errorDef);
        List<Integer> origins = new ArrayList<>();
        Rows parts = split(rows, origins);
        if (!parts.isSmooth()) {
            epigraphForm(rows).ifPresent(exact::add);
        }
        if (!parts.equals(rows)) {
            RowKernels smooth = parts.compile(parameters.size());
            split.add(new SmoothForm(parts.problem(parameters, smooth), origins));
            if (parts.pieces.stream().allMatch(Calculus::isSmooth)) {
                exact.addAll(split);
            }
        }
        rounded = rows.pieces.stream().allMatch(Calculus::isSmooth)
                ? Optional.empty()
                : Optional.of(round(rows.pieces, parts));
    }

    public Problem written() {
        return written;
    }

    /** Minimizes the written problem, which may have been given another start or stripped of its derivatives. */
    public Result minimize(Solver solver, Problem posed) {
        SmoothSearch search = new SmoothSearch(solver, posed);
        if (!search.mayRetry()) {
            return search.minimize(split);
        }
        rounded.ifPresent(form -> approach(search, form, posed));
        return search.minimize(exact);
    }

    /** Along a steep and curved crease even the exact rows allow only short steps. A rounded valley is far wider. */
    private void approach(SmoothSearch search, Rounded form, Problem posed) {
        double[] gaps = new double[form.creases];
        form.gaps.copy().run(posed.start(), NONE, NONE, gaps);
        search.countCall();
        for (double share : WIDTHS) {
            double[] widths = Arrays.stream(gaps)
                    .map(gap -> share * (Math.abs(gap) > 0 ? Math.abs(gap) : 1))
                    .toArray();
            Supplier<Evaluator> evaluators = () -> share == WIDTHS[0]
                    ? new WideStarts(form.kernels.reading(widths), posed.parameters())
                    : form.kernels.reading(widths);
            if (!search.approach(form.rows.problem(parameters, evaluators), MOST_ROUNDED_CALLS)) {
                return;
            }
        }
    }

    private Rounded round(List<Node> pieces, Rows parts) {
        SmoothedCreases rounding = SmoothedCreases.of(pieces);
        Rows rows = new Rows(rounding.rows(), parts.constraints, parts.sides);
        return new Rounded(
                rows,
                rows.compile(parameters.size()),
                Kernel.compile(rounding.gaps()),
                rounding.gaps().size());
    }

    /** Also lists the written constraint that each row comes from. */
    private static Rows split(Rows rows, List<Integer> origins) {
        List<Constraint> constraints = new ArrayList<>();
        List<Node> sides = new ArrayList<>();
        for (int i = 0; i < rows.sides.size(); i++) {
            Constraint whole = rows.constraints.get(i);
            Constraint part = new Constraint(SmoothForm.nameOfPart(whole.name(), whole.relation()), whole.relation());
            for (Node row : Creases.rows(rows.sides.get(i), whole.relation())) {
                constraints.add(row.equals(rows.sides.get(i)) ? whole : part);
                sides.add(row);
                origins.add(i);
            }
        }
        return new Rows(
                rows.pieces.stream()
                        .flatMap(piece -> Creases.pieces(piece).stream())
                        .toList(),
                constraints,
                sides);
    }

    /** Returns the form with auxiliary variables, if that leaves no crease. */
    private Optional<SmoothForm> epigraphForm(Rows rows) {
        Stream<Integer> sides = rows.constraints.stream()
                .map(Constraint::relation)
                .map(relation -> relation == Relation.EQUAL ? 0 : -relation.sign());
        int pieces = rows.pieces.size();
        Epigraph epigraph = Epigraph.of(
                rows.all(),
                Stream.concat(rows.pieces.stream().map(piece -> 1), sides).toList(),
                parameters.size());
        Constraint bound = new Constraint("min, max or abs", Relation.AT_LEAST);
        Rows extended = new Rows(
                epigraph.rows().subList(0, pieces),
                Stream.concat(
                                rows.constraints.stream(),
                                epigraph.bounds().stream().map(row -> bound))
                        .toList(),
                Stream.concat(epigraph.rows().stream().skip(pieces), epigraph.bounds().stream())
                        .toList());
        int count = epigraph.creases().size();
        if (count > MOST_AUXILIARIES || !extended.isSmooth()) {
            return Optional.empty();
        }
        List<Parameter> all = new ArrayList<>(parameters);
        // No formula can spell these names.
        IntStream.range(0, count).forEach(k -> all.add(Parameter.of("`" + k, 0)));
        RowKernels kernels = extended.compile(all.size());
        Kernel creases = Kernel.compile(epigraph.creases());
        return Optional.of(new SmoothForm(
                extended.problem(all, kernels),
                IntStream.range(0, rows.sides.size()).boxed().toList(),
                point -> {
                    double[] values = new double[count];
                    creases.copy().run(point, NONE, NONE, values);
                    return Stream.of(point, values)
                            .flatMapToDouble(Arrays::stream)
                            .map(value -> Double.isFinite(value) ? value : 0)
                            .toArray();
                }));
    }
}
