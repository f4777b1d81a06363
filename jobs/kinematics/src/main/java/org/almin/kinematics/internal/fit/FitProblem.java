package org.almin.kinematics.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Constraint;
import org.almin.api.Derivatives;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Relation;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.codegen.internal.scalar.RowKernels;
import org.almin.core.Solver;
import org.almin.formula.internal.SoftConstraint;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.pipeline.EventProblem;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Stage;
import org.almin.kinematics.internal.pipeline.Stages;
import org.almin.kinematics.internal.rows.Balance;
import org.almin.kinematics.internal.rows.ConstraintCompiler;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MomentumScope;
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
    final List<Kernel> transferKernels;
    final List<Adjustments.Correlation> correlations;
    final int[] correlationSlots;
    final List<SoftConstraint> soft;
    /** For each soft constraint, the gradient of its distance from the peak, over the width of the Gaussian that acts like it. */
    final Kernel softSlopes;
    /** The prepared widths of the soft constraints; 1 for one that the fit moves. */
    final int[] widthSlots;

    final List<Constraint> constraints;
    final int dimension;
    final int unmeasured;
    final int ndf;
    final RowKernels rows;
    /** Writes E, px, py and pz of each particle, then the Jacobian of the coordinates. */
    final Kernel finish;

    final Kernel preparation;
    final int preparedSize;
    final int[] resolutionSlots;
    final int[] leastSlots;
    /** For px, py and pz of each unknown: its parameter or -1, and where its start is prepared. */
    final int[] parameterSlots;

    final int[] startSlots;
    final TestMasses testMasses;

    private final List<String> particles;
    private final List<String> coordinates;
    private final Problem.Builder problem = Problem.builder().tolerance(Tolerances.FEASIBILITY);

    public FitProblem(CardSpec card, Quantity fit, List<Reference> extras) {
        name = fit.name();
        EventNodes event = new EventNodes(card.topology(), fit, extras, true);
        eventLength = event.length;
        testMasses = new TestMasses(event);
        Adjustments adjustments = new Adjustments(card, event);
        adjustable = adjustments.coordinates;
        Balance balance = new Balance(event, adjustable.size());
        dimension = balance.dimension();
        List<Longitudinal> frames = IntStream.range(0, event.masses.size())
                .mapToObj(i -> Longitudinal.of(event, fit, i, share(event, i)))
                .toList();
        List<Lorentz> unknowns = inLab(
                balance.unknowns(adjustments.totals, event.graph.constant(MomentumScope.SOFTENING)), event, frames);
        MomentumScope scope = event.scope(adjustments.visible, unknowns);
        ConstraintCompiler compiler = new ConstraintCompiler(event, scope, true);
        transfers = adjustments.transfers;
        correlations = adjustments.correlations;
        soft = fit.soft();
        List<ConstraintCompiler.Condition> conditions = fit.constraints().stream()
                .flatMap(constraint -> compiler.conditions(constraint).stream())
                .toList();
        cases = compiler.cases();
        constraints = conditions.stream()
                .map(condition -> new Constraint(condition.name(), condition.relation()))
                .toList();
        List<Node> variables = event.graph.inputs(Source.VARIABLES, dimension);
        long equalities = constraints.stream()
                .filter(constraint -> constraint.relation() == Relation.EQUAL)
                .count();
        unmeasured = dimension - adjustments.residuals.size() - transfers.size();
        ndf = (int) equalities + soft.size() - unmeasured;

        requireDetermined(card.file() + ": the fit '" + fit.name() + "'");
        adjustable.forEach(coordinate ->
                problem.parameter(Parameter.of(coordinate.name(), 0).withStep(SHIFT_STEP)));
        balance.names()
                .forEach(parameter ->
                        problem.parameter(Parameter.of(parameter, 0).withStep(MOMENTUM_STEP)));
        constraints.forEach(problem::constraint);

        Hoister hoister = new Hoister(event.graph);
        Node chi2 = chi2(adjustments, soft, scope);
        transferKernels = transfers.stream()
                .map(transfer -> TransferPeaks.compile(transfer, hoister))
                .toList();
        correlationSlots = slots(hoister, correlations.stream().map(Adjustments.Correlation::coefficient));
        softSlopes = hoister.compile(soft.stream()
                .flatMap(constraint -> slopes(constraint, scope, variables))
                .toList());
        widthSlots = slots(hoister, soft.stream().map(constraint -> fixedWidth(constraint, scope)));
        rows = RowKernels.of(
                Stream.concat(Stream.of(chi2), conditions.stream().map(ConstraintCompiler.Condition::row))
                        .toList(),
                dimension,
                hoister::compile);
        particles = Stream.concat(card.topology().visible().stream(), event.momenta.unknowns().stream())
                .toList();
        coordinates = Stream.concat(
                        adjustable.stream().map(Adjustments.Coordinate::name),
                        event.momenta.unknowns().stream()
                                .flatMap(label -> Stream.of("_px", "_py", "_pz").map(label::concat)))
                .toList();
        finish = hoister.compile(results(adjustments, unknowns, variables));
        resolutionSlots = slots(hoister, adjustable.stream().map(Adjustments.Coordinate::resolution));
        leastSlots = slots(hoister, adjustable.stream().map(Adjustments.Coordinate::least));
        parameterSlots = balance.slots();
        startSlots = IntStream.range(0, parameterSlots.length)
                .map(k -> hoister.slot(
                        k % 3 == 2
                                ? frames.get(k / 3).start()
                                : share(event, k / 3).components().get(1 + k % 3)))
                .toArray();
        preparation = hoister.preparation();
        preparedSize = hoister.size();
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
        return suffixes;
    }

    @Override
    public Stages open(Solver solver, Pipeline.Options options) {
        FitEvaluator evaluator = new FitEvaluator(this);
        return new Stages(
                Stage.NONE,
                new FitSearch(
                        this,
                        evaluator,
                        solver.workspace(problem.build(Derivatives.SECOND, () -> evaluator)),
                        options));
    }

    private static Node chi2(Adjustments adjustments, List<SoftConstraint> soft, MomentumScope scope) {
        return Stream.of(
                        adjustments.residuals.stream().map(Node::squared),
                        adjustments.transfers.stream().map(Adjustments.Transfer::term),
                        soft.stream().map(SoftConstraint::term).map(scope::lower))
                .flatMap(terms -> terms)
                .reduce(Node::plus)
                .orElseThrow();
    }

    /** Returns what {@link #finish} writes. */
    private static List<Node> results(Adjustments adjustments, List<Lorentz> unknowns, List<Node> variables) {
        List<Node> fitted = Stream.concat(
                        adjustments.coordinates.stream().map(Adjustments.Coordinate::fitted),
                        unknowns.stream()
                                .flatMap(
                                        unknown -> unknown.components().stream().skip(1)))
                .toList();
        return Stream.concat(
                        Stream.concat(adjustments.visible.stream(), unknowns.stream())
                                .flatMap(particle -> particle.components().stream()),
                        Calculus.jacobian(fitted, variables).stream())
                .toList();
    }

    private static int[] slots(Hoister hoister, Stream<Node> numbers) {
        return numbers.mapToInt(hoister::slot).toArray();
    }

    private static Node fixedWidth(SoftConstraint constraint, MomentumScope scope) {
        Node width = scope.lower(constraint.width());
        return width.dependsOn(Source.VARIABLES) ? width.graph.constant(1) : width;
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

    private static List<Lorentz> inLab(List<Lorentz> unknowns, EventNodes event, List<Longitudinal> frames) {
        return IntStream.range(0, unknowns.size())
                .mapToObj(i -> unknowns.get(i)
                        .boosted(frames.get(i).companion().sinhRapidity())
                        .times(event.scale))
                .toList();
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

    /** Returns an unknown's equal share of its group's measured total, at unit scale. */
    private static Lorentz share(EventNodes event, int unknown) {
        int group = event.topology.groupOf(event.momenta.unknowns().get(unknown));
        return event.total(group, event.missing(group, event.visible), event.visible)
                .times(event.scale.times(event.members(group).size()).inverse());
    }
}
