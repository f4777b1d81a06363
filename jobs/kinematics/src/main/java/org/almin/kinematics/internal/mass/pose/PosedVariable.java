package org.almin.kinematics.internal.mass.pose;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Constraint;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.rows.Balance;
import org.almin.kinematics.internal.rows.ConstraintCompiler;
import org.almin.kinematics.internal.rows.IncreasingFunction;
import org.almin.kinematics.internal.rows.ObjectiveCompiler;
import org.almin.kinematics.internal.rows.PositiveFactors;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.proof.internal.accuracy.Tolerances;
import org.almin.proof.internal.cone.Relaxation;

/**
 * A mass variable as nodes, from which its stages compile their code. The parameters are the unknowns' momenta at unit scale,
 * each in its own frame, without those that the missing momentum fixes.
 */
public final class PosedVariable {
    public final String name;
    public final Formulation formulation;
    public final EventNodes event;

    /** Shares out the numbers that are computed once for each event. After the event's own numbers, they read the softening. */
    public final Hoister hoister;

    public final Relaxation relaxation;
    public final Verdict verdict;

    /** The rows that the solver sees, and the problem that declares them. */
    public final List<Node> solverRows;

    public final Problem.Builder problem = Problem.builder();

    /** The pieces and the constraints of the verdict and the relaxation. */
    public final int pieces;

    public final List<Constraint> constraints;
    public final List<Node> pieceRows;
    public final List<Node> constraintRows;

    /** Whether no row depends on the unknowns. */
    public final boolean constant;

    /** Whether the relaxation has all rows, so that it can be offered as a cone program. */
    public final boolean hasConicForm;

    /** For px, py and pz of each unknown, its parameter's index, or -1. */
    public final int[] parameterSlots;

    public final int dimension;

    /** Each unknown's four-vector in its own frame, with the usual softening. */
    public final List<Lorentz> ownFrames;

    /** The px, py and pz of each of the card's unknowns in GeV, as they are reported. */
    public final List<Node> reportedMomenta;

    /** The first start, in the layout of {@link #parameterSlots}. */
    public final List<Node> start;

    /** What the solver's objective is divided by to give the largest piece. */
    public final Node solverUnit;

    /** The most semidefinite programs to solve for an event. */
    public final OptionalInt proofBudget;

    /** The gradient of the largest piece, and then that of each constraint, with the usual softening. */
    public final List<Node> jacobian;

    /** For each unknown, the index of its excess mass among the parameters, or -1. */
    public final int[] excessSlots;

    /** Is positive, and at unit scale, if the momentum of a merged unknown could be shared out in other ways. */
    public final Node freedomOfSharing;

    /** How many cases the constraints have. */
    public final int cases;

    /** The numbers of the event that must not be negative for these rows to hold. */
    public final List<Node> assumedPositive;

    /**
     * Poses a variable.
     *
     * @param assumesSigns whether to take the factors of formulas with creases as positive, and to split constraints into cases
     */
    public PosedVariable(
            Topology topology,
            Quantity variable,
            List<Reference> extras,
            Formulation formulation,
            boolean assumesSigns) {
        this.formulation = formulation;
        name = variable.name();
        event = new EventNodes(topology, variable, extras, !formulation.rewrites());
        hoister = new Hoister(event.graph);
        Balance balance = new Balance(event, 0);
        parameterSlots = balance.slots();
        excessSlots = balance.excessSlots();
        dimension = balance.dimension();
        List<Lorentz> companions = IntStream.range(0, event.masses.size())
                .mapToObj(i -> event.companion(i, variable.formulas()))
                .toList();
        List<Node> boosts = companions.stream().map(Lorentz::sinhRapidity).toList();
        List<Lorentz> totals = IntStream.range(0, topology.groups().size())
                .mapToObj(group -> event.total(group, event.missing(group, event.visible), event.visible))
                .toList();
        start = formulation.start(event, companions, totals);

        Symbols symbols = new Symbols(event, dimension, boosts);
        MomentumScope scope = symbols.scope();
        PositiveFactors factors = new PositiveFactors(scope);
        Syntax objective = variable.objective().orElseThrow();
        IncreasingFunction outer = IncreasingFunction.in(
                assumesSigns ? factors.assume(objective) : objective, scope, !formulation.rewrites());
        ObjectiveCompiler.Objective pieced = ObjectiveCompiler.compile(outer.argument, event, scope);
        ConstraintCompiler compiler = new ConstraintCompiler(event, scope, assumesSigns);
        List<ConstraintCompiler.Condition> conditions = variable.constraints().stream()
                .flatMap(constraint ->
                        compiler.conditions(assumesSigns ? factors.assume(constraint) : constraint).stream())
                .toList();
        MassRows written = new MassRows(outer, pieced, conditions, symbols, new SettledRows(event, totals));
        cases = compiler.cases();
        assumedPositive = factors.assumed;
        pieces = written.pieces;
        constraints = written.constraints;
        relaxation = relax(written, totals, symbols.rounding(variable.formulas()));
        proofBudget = variable.proofBudget();

        solverRows = symbols.resolve(
                formulation.pose(variable, written, scope, problem),
                balance.unknowns(totals, event.graph.input(Source.DATA, event.length)),
                balance);
        solverUnit = formulation.rewrites() ? event.graph.constant(1) : written.objective.unit();
        balance.names()
                .forEach(parameter ->
                        problem.parameter(Parameter.of(parameter, 0).withStep(formulation.step())));
        problem.provable(relaxation.isUseful());

        ownFrames = balance.unknowns(totals, event.graph.constant(MomentumScope.SOFTENING));
        List<Node> rows = symbols.resolve(written.rows, ownFrames, balance);
        pieceRows = rows.subList(0, pieces);
        constraintRows = rows.subList(pieces, rows.size());
        constant = rows.stream().noneMatch(row -> row.dependsOn(Source.VARIABLES));
        hasConicForm = formulation.rewrites() && !constant && written.allLinear;

        List<Lorentz> exact = balance.unknowns(totals, event.graph.constant(0));
        List<Lorentz> inLab = symbols.inLab(exact, boosts);
        reportedMomenta = unmerged(inLab, balance);
        freedomOfSharing = IntStream.range(0, exact.size())
                .mapToObj(i -> Unmerging.freedom(exact.get(i), balance.excessMass(i), memberMasses(i)))
                .reduce(event.graph.constant(0), (a, b) -> a.apply(Op.MAX, b));

        Node largestSmooth = written.rows.subList(0, pieces).stream()
                .reduce((a, b) -> a.apply(Op.MAX, b))
                .orElseThrow();
        jacobian = Calculus.jacobian(
                Stream.concat(
                                symbols.resolve(List.of(largestSmooth), ownFrames, balance).stream(),
                                constraintRows.stream())
                        .toList(),
                event.graph.inputs(Source.VARIABLES, dimension));
        verdict = verdict(written, symbols, exact, balance);
    }

    /** Returns the parameters at which the unknowns have these px, py and pz, and these excess masses. */
    public List<Node> parameters(List<Node> momenta, IntFunction<Node> excessMass) {
        return IntStream.range(0, dimension)
                .mapToObj(j -> Ints.contains(excessSlots, j)
                        ? excessMass.apply(Ints.indexOf(excessSlots, j))
                        : momenta.get(Ints.indexOf(parameterSlots, j)))
                .toList();
    }

    /** Returns 1 unless a test mass or a factor of the event is negative, which these rows do not allow for. */
    public Node rowsHold() {
        return Gates.allPositive(
                event.scale,
                Stream.concat(
                                event.testMasses.stream(),
                                assumedPositive.stream()
                                        .flatMap(factor -> Stream.of(
                                                factor, factor.negated().plus(Double.MAX_VALUE))))
                        .map(number -> number.plus(Double.MIN_NORMAL))
                        .toList());
    }

    /** Drafts the verdict on the unknowns as they are reported, which is without their softening. */
    private Verdict verdict(MassRows written, Symbols symbols, List<Lorentz> exact, Balance balance) {
        List<Node> judged = new ArrayList<>(List.of(
                written.objective.pieces().stream().reduce(written.objective.floor(), (a, b) -> a.apply(Op.MAX, b))));
        judged.addAll(written.rows.subList(pieces, written.rows.size()));
        List<Node> atPoint = symbols.resolve(judged, exact, balance);
        Node energy = exact.stream().map(Lorentz::e).reduce(event.graph.constant(0), Node::plus);
        return new Verdict(
                written,
                atPoint.get(0),
                relaxation.rounding.times(
                        energy.times(Tolerances.ERRORS_IN_VECTOR).plus(1)),
                atPoint.subList(1, atPoint.size()),
                IntStream.rangeClosed(1, constraints.size())
                        .mapToObj(row -> jacobian.subList(row * dimension, row * dimension + dimension))
                        .toList(),
                constant);
    }

    /** Returns px, py and pz of each of the card's unknowns, given those that are sought. */
    private List<Node> unmerged(List<Lorentz> sought, Balance balance) {
        Map<Integer, List<Node>> momenta = new TreeMap<>();
        for (int i = 0; i < sought.size(); i++) {
            List<List<Node>> shares =
                    Unmerging.share(sought.get(i), balance.excessMass(i).times(event.scale), memberMasses(i));
            for (int member = 0; member < shares.size(); member++) {
                momenta.put(event.momenta.clusters().get(i).get(member), shares.get(member));
            }
        }
        return momenta.values().stream().flatMap(List::stream).toList();
    }

    private List<Node> memberMasses(int unknown) {
        return event.momenta.clusters().get(unknown).stream()
                .map(event.testMasses::get)
                .toList();
    }

    private Relaxation relax(MassRows written, List<Lorentz> totals, Node rounding) {
        Node inverse = event.scale.inverse();
        List<Relaxation.Group> groups = IntStream.range(0, totals.size())
                .filter(group -> !event.members(group).isEmpty())
                .mapToObj(group -> new Relaxation.Group(
                        event.members(group),
                        totals.get(group).x().times(inverse),
                        totals.get(group).y().times(inverse)))
                .toList();
        return new Relaxation(
                new Relaxation.Unknowns(
                        event.masses.stream().map(inverse::times).toList(),
                        IntStream.range(0, event.masses.size())
                                .filter(event::isMerged)
                                .boxed()
                                .toList(),
                        groups,
                        written.pairs,
                        event.transverse),
                written.linear,
                (int) written.linear.stream()
                        .filter(row -> row.origin() < written.pieces)
                        .count(),
                rounding,
                hoister);
    }
}
