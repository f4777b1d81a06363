package org.almin.kinematics.internal.mass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Constraint;
import org.almin.api.Derivatives;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.api.Trait;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.codegen.internal.scalar.RowKernels;
import org.almin.core.Solver;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Lorentz;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.compile.Balance;
import org.almin.kinematics.internal.compile.EventNodes;
import org.almin.kinematics.internal.compile.IncreasingFunction;
import org.almin.kinematics.internal.compile.KinematicScope;
import org.almin.kinematics.internal.compile.RowCompiler;
import org.almin.kinematics.internal.compile.TestMasses;
import org.almin.kinematics.internal.solve.Analysis;
import org.almin.kinematics.internal.solve.Worker;

/** A mass variable compiled into a problem that any backend can solve. */
public final class MassAnalysis implements Analysis {

    /** At unit scale this is about one GeV squared. */
    private static final double ERROR_DEF = 1e-3;

    /** The cards of OPTIMASS start with steps of a sixth of the event's energy, which is about this at unit scale. */
    private static final double PUBLISHED_STEP = 0.5;

    static final double TOLERANCE = 1e-8;
    /** By the number of unknowns. The cost of a program grows with its sixth power, and no event should take much over a second. */
    private static final List<Integer> PROOF_BUDGETS = List.of(0, 200, 200, 200, 40, 10);

    final List<Constraint> constraints;

    final int pieces;
    final boolean squared;
    final boolean constant;
    final boolean transverse;
    /** Whether the solver sees the problem as OPTIMASS poses it. */
    final boolean published;

    final RowKernels solverRows;
    /** Writes each unknown's four-vector in its own frame, then the objective, then the constraints. */
    final Kernel inspect;
    /** Writes the objective, without the softening, then px, py and pz of each unknown in GeV. */
    final Kernel finish;

    /** Turns a value of the objective that is minimized into that of the card's own formula. */
    final Kernel outer;
    /** The most semidefinite programs to solve for an event. */
    final int proofBudget;

    final Kernel preparation;
    /** The preparation reads an event, and after it the softening. */
    final int eventLength;

    final int preparedSize;
    final Relaxation relaxation;
    final Optional<ConeCode> cones;
    final TestMasses testMasses;
    final int[] parameterSlots;
    final int[] startSlots;
    final int unitSlot;
    final int floorSlot;

    private final List<String> unknowns;
    private final Problem.Builder problem = Problem.builder();

    /**
     * Compiles a variable.
     *
     * @param published whether to pose it as Cho et al. do: the objective in GeV squared with its crease, the
     *     constraints as written, and the start at the smallest total invariant mass
     */
    public MassAnalysis(Topology topology, Quantity variable, List<String> extras, boolean published) {
        this.published = published;
        eventLength = topology.extraIndex(extras.size());
        EventNodes event = new EventNodes(topology, variable, extras, published);
        transverse = event.transverse;
        testMasses = new TestMasses(event);
        unknowns = event.momenta.unknowns();
        Balance balance = new Balance(event, 0);
        List<Lorentz> companions = IntStream.range(0, unknowns.size())
                .mapToObj(i -> event.companion(i, variable.formulas()))
                .toList();
        List<Node> boosts = companions.stream().map(Lorentz::sinhRapidity).toList();
        List<Lorentz> totals = IntStream.range(0, topology.groups().size())
                .mapToObj(group -> event.total(group, event.missing(group, event.visible), event.visible))
                .toList();
        Symbols symbols = new Symbols(event, balance.dimension(), boosts);
        KinematicScope scope = symbols.scope();
        MassRows written = new MassRows(
                variable,
                IncreasingFunction.in(variable.objective().orElseThrow(), scope, published),
                new RowCompiler(event, scope),
                symbols,
                new SettledRows(event, totals));
        constraints = written.constraints;

        pieces = written.pieces;
        squared = written.objective.squared();

        Hoister hoister = new Hoister(event.graph);
        List<Lorentz> softened = balance.unknowns(totals, event.graph.input(Source.DATA, eventLength));
        List<Node> rows = symbols.resolve(written.rows, softened);
        constant = rows.stream().noneMatch(row -> row.dependsOn(Source.VARIABLES));
        solverRows = RowKernels.of(
                published ? symbols.resolve(posePublished(variable, written.objective, scope), softened) : rows,
                balance.dimension(),
                hoister::compile);
        if (!published) {
            constraints.forEach(problem.pieces(pieces).errorDef(ERROR_DEF).tolerance(TOLERANCE)::constraint);
        }
        balance.names()
                .forEach(name -> problem.parameter(Parameter.of(name, 0).withStep(published ? PUBLISHED_STEP : 0.1)));
        Node largest =
                written.objective.pieces().stream().reduce(written.objective.floor(), (a, b) -> a.apply(Op.MAX, b));
        inspect = hoister.compile(Stream.of(
                        softened.stream()
                                .flatMap(unknown -> unknown.components().stream())
                                .toList(),
                        symbols.resolve(List.of(largest), softened),
                        rows.subList(pieces, rows.size()))
                .flatMap(List::stream)
                .toList());
        List<Lorentz> exact = balance.unknowns(totals, event.graph.constant(0));
        List<Node> finished = new ArrayList<>(symbols.resolve(List.of(largest), exact));
        symbols.inLab(exact, boosts)
                .forEach(unknown -> finished.addAll(unknown.components().subList(1, 4)));
        finish = hoister.compile(finished);
        relaxation = new Relaxation(event, written, symbols, totals, hoister);
        outer = hoister.compile(List.of(written.outer.apply(event.graph.input(Source.VARIABLES, 0))));
        proofBudget = variable.proofBudget().orElse(defaultBudget(unknowns.size()));
        parameterSlots = balance.slots();
        cones = published || constant || !written.allLinear
                ? Optional.empty()
                : Optional.of(new ConeCode(
                        event,
                        relaxation,
                        written,
                        parameterSlots,
                        finished,
                        symbols.resolve(
                                written.rows.subList(pieces, rows.size()),
                                balance.unknowns(totals, event.graph.constant(MassEvaluator.SOFTENING)))));
        startSlots = (published
                        ? Starts.smallestTotalMass(event, boosts, totals)
                        : Starts.alongCompanions(event, companions, totals))
                .stream().mapToInt(hoister::slot).toArray();
        unitSlot = hoister.slot(written.objective.unit());
        floorSlot = hoister.slot(written.objective.floor());
        preparation = hoister.preparation();
        preparedSize = hoister.size();
    }

    @Override
    public List<String> summary() {
        return List.of("");
    }

    @Override
    public List<String> details(boolean covariance) {
        return unknowns.stream()
                .flatMap(label -> Stream.of("px", "py", "pz").map(component -> "_" + label + "_" + component))
                .toList();
    }

    @Override
    public Worker newWorker(Solver solver) {
        MassEvaluator evaluator = new MassEvaluator(this);
        return new MassWorker(
                this,
                evaluator,
                solver.workspace(problem.build(Derivatives.SECOND, () -> evaluator)),
                solver.traits().contains(Trait.RETRIES_FAILURES) && solver.maxCalls() == Long.MAX_VALUE);
    }

    private static int defaultBudget(int unknowns) {
        return unknowns < PROOF_BUDGETS.size() ? PROOF_BUDGETS.get(unknowns) : 0;
    }

    int dimension() {
        return (int) Arrays.stream(parameterSlots).filter(slot -> slot >= 0).count();
    }

    private List<Node> posePublished(Quantity variable, RowCompiler.Objective objective, KinematicScope scope) {
        List<Node> rows = new ArrayList<>(objective.pieces().stream()
                .map(piece -> piece.times(objective.unit()))
                .toList());
        problem.pieces(rows.size());
        for (Syntax.Comparison comparison : variable.constraints()) {
            problem.constraint(new Constraint(comparison.text(), comparison.relation()));
            rows.add(scope.lower(comparison.left()).minus(scope.lower(comparison.right())));
        }
        return rows;
    }
}
