package org.almin.kinematics.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.almin.api.Constraint;
import org.almin.api.Derivatives;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.codegen.internal.scalar.RowKernels;
import org.almin.codegen.internal.script.Script;
import org.almin.core.Solver;
import org.almin.core.Workspace;
import org.almin.formula.internal.SoftConstraint;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.pipeline.EventProblem;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.ScriptedSolve;
import org.almin.kinematics.internal.pipeline.Stage;
import org.almin.kinematics.internal.pipeline.Stages;
import org.almin.kinematics.internal.rows.ConstraintCompiler;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.kinematics.internal.smooth.SmoothCode;
import org.almin.kinematics.internal.smooth.SmoothLanes;
import org.almin.kinematics.internal.smooth.SmoothProgram;
import org.almin.kinematics.internal.smooth.SmoothScript;
import org.almin.proof.internal.accuracy.Tolerances;

/** A kinematic fit compiled into a problem: the cost of the shifts and of the soft constraints, under the card's constraints. */
public final class FitProblem implements EventProblem {

    /** A fit moves a measurement by up to a few standard deviations. A solver that starts with less room takes more steps. */
    private static final double SHIFT_STEP = 4;
    /** An unknown's start may be off by a typical momentum, which is this much at unit scale. */
    private static final double MOMENTUM_STEP = 0.5;

    final String name;
    final int eventLength;
    private final int cases;
    final List<Adjustments.Coordinate> adjustable;
    final List<Adjustments.Transfer> transfers;
    final List<PeakSearch> peakSearches;

    /** The first and the next step of each of those. */
    final List<Kernel> transferKernels;

    final List<Adjustments.Correlation> correlations;
    final int[] correlationSlots;
    final List<SoftConstraint> soft;
    /** For each soft constraint, the gradient of its distance from the peak, over the width of the Gaussian that acts like it. */
    final Kernel softSlopes;
    /** For each soft constraint, its distance from the peak in widths. */
    final List<Node> distanceFormulas;

    final Kernel softDistances;
    /** Computes the card's added term, if it has one. */
    final Optional<Kernel> added;

    final List<Node> addedFormula;
    final List<Requirement> requirements;
    final int[] requirementSlots;

    /** 1 if those hold and the test masses are usable. Its data are the event. */
    final Node usable;

    final List<Constraint> constraints;
    final int dimension;
    final int unmeasured;
    final FitStarts starts;
    final List<Node> startFormulas;
    final Kernel startKernel;

    /** Whether the fit moves the added term. */
    final boolean movesAdded;

    final List<String> outputs;
    final int ndf;
    final RowKernels rows;
    /** Writes E, px, py and pz of each particle, then the Jacobian of the coordinates and the outputs. */
    final Kernel finish;

    /** The numbers that are computed once for an event, which all other formulas here read as their data. */
    final List<Node> prepared;

    final Kernel preparation;
    final int[] leastSlots;

    final TestMasses testMasses;

    /** The fit for the lanes, and one of fewer constraints. */
    private final Optional<SmoothCode> onLanes;

    private final Optional<SmoothCode> relaxed;

    /** E, px, py and pz of each particle. Their data are the event. */
    private final List<Node> momenta;

    private final List<String> particles;
    private final List<String> coordinates;
    private final Problem.Builder problem = Problem.builder().tolerance(Tolerances.FEASIBILITY);

    public FitProblem(CardSpec card, Quantity fit, List<Reference> extras) {
        PosedFit posed = new PosedFit(card, fit, extras);
        EventNodes event = posed.event;
        name = fit.name();
        eventLength = event.length;
        testMasses = new TestMasses(event);
        adjustable = posed.adjustments.coordinates;
        transfers = posed.adjustments.transfers;
        correlations = posed.adjustments.correlations;
        soft = fit.soft();
        outputs = List.copyOf(fit.additions().outputs().keySet());
        cases = posed.cases;
        constraints = posed.conditions.stream()
                .map(condition -> new Constraint(condition.name(), condition.relation()))
                .toList();
        dimension = posed.variables.size();
        unmeasured = dimension - posed.terms.size();
        ndf = posed.rows(true).size() + soft.size() - unmeasured;

        movesAdded = posed.added.dependsOn(Source.VARIABLES);

        requireDetermined(card.file() + ": the fit '" + fit.name() + "'");
        adjustable.forEach(coordinate ->
                problem.parameter(Parameter.of(coordinate.name(), 0).withStep(SHIFT_STEP)));
        posed.balance
                .names()
                .forEach(parameter ->
                        problem.parameter(Parameter.of(parameter, 0).withStep(MOMENTUM_STEP)));
        constraints.forEach(problem::constraint);
        particles = Stream.concat(card.topology().visible().stream(), event.momenta.unknowns().stream())
                .toList();
        coordinates = Stream.concat(
                        adjustable.stream().map(Adjustments.Coordinate::name),
                        event.momenta.unknowns().stream()
                                .flatMap(label -> Stream.of("_px", "_py", "_pz").map(label::concat)))
                .toList();

        Hoister hoister = new Hoister(event.graph);
        peakSearches = transfers.stream()
                .map(transfer -> PeakSearch.of(
                        transfer, adjustable.get(transfer.coordinate()).least(), hoister))
                .toList();
        transferKernels = peakSearches.stream()
                .flatMap(search -> Stream.of(search.first(), search.next()))
                .map(Kernel::compile)
                .toList();
        correlationSlots = slots(hoister, correlations.stream().map(Adjustments.Correlation::coefficient));
        softSlopes = hoister.compile(soft.stream()
                .flatMap(constraint -> slopes(constraint, posed.scope, posed.variables))
                .toList());
        distanceFormulas = hoister.hoisted(soft.stream()
                .map(SoftConstraint::distance)
                .map(posed.scope::lower)
                .toList());
        softDistances = Kernel.compile(distanceFormulas);
        addedFormula = hoister.hoisted(List.of(posed.added));
        added = fit.added().map(unused -> Kernel.compile(addedFormula));
        requirements = Requirement.of(posed);
        requirementSlots = slots(hoister, requirements.stream().map(Requirement::number));
        usable = requirements.stream().map(Requirement::holds).reduce(TestMasses.areUsable(event), Node::times);
        momenta = Stream.concat(posed.adjustments.visible.stream(), posed.unknowns.stream())
                .flatMap(particle -> particle.components().stream())
                .toList();
        rows = RowKernels.of(
                Stream.concat(Stream.of(posed.chi2()), posed.conditions.stream().map(ConstraintCompiler.Condition::row))
                        .toList(),
                dimension,
                hoister::compile);
        finish = hoister.compile(results(posed));

        leastSlots = slots(hoister, adjustable.stream().map(Adjustments.Coordinate::least));
        starts = new FitStarts(posed);
        startFormulas = hoister.hoisted(starts.formulas);
        startKernel = Kernel.compile(startFormulas);
        LanePrograms programs = new LanePrograms(posed);
        onLanes = compiled(Optional.of(programs.whole()), hoister);
        relaxed = compiled(programs.relaxed(), hoister);
        preparation = hoister.preparation();
        prepared = hoister.prepared();
    }

    /** Returns the fitted particles: the measured ones, then the unknowns. */
    public List<String> particles() {
        return particles;
    }

    /** Returns the degrees of freedom if all equalities are independent. */
    public int nominalNdf() {
        return ndf;
    }

    /** Returns the quantities that the covariance is of. */
    public List<String> coordinates() {
        return coordinates;
    }

    /** Returns the quantities that have a pull. */
    public List<String> pulled() {
        return adjustable.stream()
                .filter(Adjustments.Coordinate::measured)
                .map(Adjustments.Coordinate::name)
                .toList();
    }

    @Override
    public int cases() {
        return cases;
    }

    @Override
    public List<String> summary() {
        return List.of("_chi2", "_ndf", "_prob");
    }

    @Override
    public List<String> details(boolean covariance) {
        List<String> suffixes = new ArrayList<>();
        particles.forEach(label ->
                Stream.of("e", "px", "py", "pz").forEach(component -> suffixes.add("_" + label + "_" + component)));
        pulled().forEach(pulled -> suffixes.add("_" + pulled + "_pull"));
        for (int i = 0; covariance && i < coordinates.size(); i++) {
            for (int j = 0; j <= i; j++) {
                suffixes.add("_cov_" + coordinates.get(i) + "_" + coordinates.get(j));
            }
        }
        outputs.stream().filter(unused -> covariance).forEach(output -> suffixes.add("_" + output + "_error"));
        return suffixes;
    }

    @Override
    public Stages open(Solver solver, Pipeline.Options options) {
        FitEvaluator evaluator = new FitEvaluator(this);
        Workspace workspace = solver.workspace(problem.build(Derivatives.SECOND, () -> evaluator));
        Function<SmoothCode, Optional<SmoothLanes>> opener =
                code -> workspace.batchSearch(code.shape).map(search -> new SmoothLanes(code, search, dimension));
        Optional<SmoothLanes> lanes = onLanes.flatMap(opener);
        FitReport report = new FitReport(this, evaluator);
        return new Stages(
                relaxed.filter(unused -> lanes.isPresent())
                        .flatMap(code ->
                                opener.apply(code).<Stage>map(own -> new RelaxedFitStage(this, evaluator, code, own)))
                        .orElse(Stage.NONE),
                lanes.<Stage>map(own -> new FitStage(this, evaluator, own, report))
                        .orElse(Stage.NONE),
                new FitSearch(this, evaluator, workspace, lanes, report, options));
    }

    @Override
    public ScriptedSolve script(Script script, Solver solver, Lanes.Field event, Lanes.Field ceiling) {
        SmoothCode code = onLanes.orElseThrow(() ->
                new IllegalArgumentException("its constraints leave no single point for Newton's method to find"));
        Workspace workspace = solver.workspace(problem.build(Derivatives.SECOND, () -> new FitEvaluator(this)));
        LaneMethod method = ScriptedSolve.statement(workspace.batchSearch(code.shape), solver, "smooth problems");
        ScriptedSolve solve =
                new ScriptedSolve(script, event, ceiling, dimension, momenta, Map.of("_ndf", (double) ndf));
        new FitScript(this, script, new SmoothScript(script, code, method, dimension), solve).write();
        return solve;
    }

    private static Optional<SmoothCode> compiled(Optional<SmoothProgram> program, Hoister hoister) {
        return program.filter(SmoothProgram::isDetermined).map(each -> new SmoothCode(each.hoisted(hoister)));
    }

    /** Returns what {@link #finish} writes. */
    private List<Node> results(PosedFit posed) {
        List<Node> fitted = Stream.of(
                        posed.adjustments.coordinates.stream().map(Adjustments.Coordinate::fitted),
                        posed.unknowns.stream()
                                .flatMap(
                                        unknown -> unknown.components().stream().skip(1)),
                        posed.fit.additions().outputs().values().stream().map(posed.scope::lower))
                .flatMap(nodes -> nodes)
                .toList();
        return Stream.concat(momenta.stream(), Calculus.jacobian(fitted, posed.variables).stream())
                .toList();
    }

    private static int[] slots(Hoister hoister, Stream<Node> numbers) {
        return numbers.mapToInt(hoister::slot).toArray();
    }

    /** A Breit-Wigner acts like the Gaussian that pulls as hard at the same distance d, whose variance is width^2 / 8 + d^2 / 2. */
    private static Stream<Node> slopes(SoftConstraint constraint, MomentumScope scope, List<Node> variables) {
        Node distance = scope.lower(constraint.left()).minus(scope.lower(constraint.centre()));
        Node width = scope.lower(constraint.width());
        Node sigma = constraint.shape() == SoftConstraint.Shape.GAUSS
                ? width
                : width.squared()
                        .times(0.125)
                        .plus(distance.squared().times(0.5))
                        .sqrt();
        return Calculus.gradient(distance, variables).stream().map(slope -> slope.over(sigma));
    }

    private void requireDetermined(String name) {
        if (unmeasured == dimension && soft.isEmpty()) {
            throw new IllegalArgumentException(name + " has nothing measured that it may adjust");
        }
        if (ndf < 0) {
            throw new IllegalArgumentException(name + " has " + unmeasured + " unmeasured components but only "
                    + (ndf + unmeasured) + " equality constraints" + (soft.isEmpty() ? "" : " and soft ones"));
        }
    }
}
