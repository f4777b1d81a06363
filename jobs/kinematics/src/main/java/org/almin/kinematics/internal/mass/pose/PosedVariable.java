package org.almin.kinematics.internal.mass.pose;

import java.util.List;
import java.util.stream.IntStream;
import org.almin.api.Constraint;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.rows.Balance;
import org.almin.kinematics.internal.rows.IncreasingFunction;
import org.almin.kinematics.internal.rows.RowCompiler;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.proof.internal.Prover;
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

    /** Each unknown's px, py and pz in GeV, as they are reported. */
    public final List<Node> reportedMomenta;

    /** The first start, in the layout of {@link #parameterSlots}. */
    public final List<Node> start;

    /** What the solver's objective is divided by to give the largest piece. */
    public final Node solverUnit;

    /** The most semidefinite programs to solve for an event. */
    public final int proofBudget;

    public PosedVariable(Topology topology, Quantity variable, List<Reference> extras, Formulation formulation) {
        this.formulation = formulation;
        name = variable.name();
        event = new EventNodes(topology, variable, extras, !formulation.rewrites());
        hoister = new Hoister(event.graph);
        Balance balance = new Balance(event, 0);
        parameterSlots = balance.slots();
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
        MassRows written = new MassRows(
                variable,
                IncreasingFunction.in(variable.objective().orElseThrow(), scope, !formulation.rewrites()),
                new RowCompiler(event, scope),
                symbols,
                new SettledRows(event, totals));
        pieces = written.pieces;
        constraints = written.constraints;
        relaxation = relax(written, totals, symbols.rounding(variable.formulas()));
        proofBudget = variable.proofBudget().orElse(Prover.defaultBudget(event.masses.size()));

        solverRows = symbols.resolve(
                formulation.pose(variable, written, scope, problem),
                balance.unknowns(totals, event.graph.input(Source.DATA, event.length)));
        solverUnit = formulation.rewrites() ? event.graph.constant(1) : written.objective.unit();
        balance.names()
                .forEach(parameter ->
                        problem.parameter(Parameter.of(parameter, 0).withStep(formulation.step())));
        problem.provable(relaxation.isUseful());

        ownFrames = balance.unknowns(totals, event.graph.constant(MomentumScope.SOFTENING));
        List<Node> rows = symbols.resolve(written.rows, ownFrames);
        constraintRows = rows.subList(pieces, rows.size());
        constant = rows.stream().noneMatch(row -> row.dependsOn(Source.VARIABLES));
        hasConicForm = formulation.rewrites() && !constant && written.allLinear;

        List<Lorentz> exact = balance.unknowns(totals, event.graph.constant(0));
        reportedMomenta = symbols.inLab(exact, boosts).stream()
                .flatMap(unknown -> unknown.components().stream().skip(1))
                .toList();
        Node largest =
                written.objective.pieces().stream().reduce(written.objective.floor(), (a, b) -> a.apply(Op.MAX, b));
        Node energy = exact.stream().map(Lorentz::e).reduce(event.graph.constant(0), Node::plus);
        verdict = new Verdict(
                written,
                symbols.resolve(List.of(largest), exact).get(0),
                relaxation.rounding.times(
                        energy.times(Tolerances.ERRORS_IN_VECTOR).plus(1)),
                constraintRows,
                constant);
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
                        event.masses.stream().map(inverse::times).toList(), groups, written.pairs, event.transverse),
                written.linear,
                (int) written.linear.stream()
                        .filter(row -> row.origin() < written.pieces)
                        .count(),
                rounding,
                hoister);
    }
}
