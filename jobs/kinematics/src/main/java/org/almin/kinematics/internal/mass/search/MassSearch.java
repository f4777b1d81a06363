package org.almin.kinematics.internal.mass.search;

import java.util.Arrays;
import java.util.Optional;
import org.almin.api.Status;
import org.almin.api.Stop;
import org.almin.api.Trait;
import org.almin.core.Solver;
import org.almin.core.Workspace;
import org.almin.kinematics.internal.mass.cone.ConeCode;
import org.almin.kinematics.internal.mass.cone.ConeSolution;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.LocalSearch;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.numerics.internal.Dense;
import org.almin.proof.internal.ProofWork;
import org.jspecify.annotations.Nullable;

/** The local search of a mass variable, for the events that the batch stage has left open. */
public final class MassSearch extends LocalSearch {
    /** The extra masses, at unit scale, with which a search that has failed is led past the cusps. */
    private static final double[] SHRINKING = {3e-2, 1e-3, 3e-5, 1e-6, 3e-8, MomentumScope.SOFTENING};

    private final SearchCode code;
    private final double[] prepared;
    private final ProofWork proofWork;
    private final MassEvaluator evaluator;
    private final Workspace workspace;
    private final AmbiguitySearch ambiguity;
    private final DistantMinimum distant;
    private final TestMasses testMasses;
    private final boolean retries;
    private final double[] x;
    private final double[] farPoint;
    private long calls;

    /** Whether the verdict has refused the minimum that the solver reported. */
    private boolean overruled;

    /** Whether the card's function of the minimized value, such as a logarithm, is no number at the minimum. */
    private boolean undefined;

    public MassSearch(SearchCode code, Optional<ConeCode> coneCode, Solver solver, Pipeline.Options options) {
        super(code.name, code.eventLength, options);
        this.code = code;
        prepared = new double[code.preparedSize];
        Judge converter = new Judge(code, prepared);
        proofWork = new ProofWork(
                options.timesProofs(),
                options.listener()
                        .<ProofWork.Listener>map(listener -> (method, programs, bound) ->
                                listener.proofStep(method, programs, converter.inCardTerms(bound)))
                        .orElse((method, programs, bound) -> {}));
        evaluator = new MassEvaluator(code, coneCode, prepared, proofWork);
        workspace = solver.workspace(code.problem(evaluator));
        // A solver that has handed out its search for blocks does not solve their programs again.
        workspace.conicSearch();
        ambiguity = new AmbiguitySearch(code, evaluator, workspace);
        testMasses = code.testMasses.copy();
        retries = solver.traits().contains(Trait.RETRIES_FAILURES) && solver.maxCalls() == Long.MAX_VALUE;
        x = new double[code.dimension];
        farPoint = new double[code.dimension];
        distant = new DistantMinimum(code, evaluator.judge);
    }

    @Override
    protected Status search(double[] numbers, Answers answers, int event) {
        overruled = false;
        testMasses.read(numbers);
        evaluator.load(numbers, x);
        calls = answers.calls[event];
        Status status = takeOver(answers, event) || provesMinimumOfLanes(answers, event)
                ? Status.CERTIFIED
                : judged(minimize(answers.batchStops[event]));

        undefined = status.isMinimum() && isUndefinedAt(x);
        double bound = evaluator.bound();
        answers.bounds[event] = bound == Double.NEGATIVE_INFINITY ? Double.NaN : evaluator.judge.inCardTerms(bound);
        answers.provedUpTo[event] = evaluator.judge.provedUpTo(bound);
        answers.outOfBudget[event] = evaluator.prover.isOutOfBudget();
        answers.calls[event] = calls;
        answers.proofPrograms[event] = proofWork.programs();
        answers.proofNanos[event] = proofWork.nanos();
        return undefined ? Status.FAILED : status;
    }

    private boolean isUndefinedAt(double[] point) {
        evaluator.judge.inspect(point);
        return Double.isNaN(evaluator.judge.inCardTerms(evaluator.judge.largest()));
    }

    @Override
    protected void writeMinimum(Answers answers, int event) {
        Judge judge = evaluator.judge;
        judge.inspect(x);
        answers.summary[0][event] = judge.inCardTerms(judge.largest());
        answers.violations[event] = judge.violation();
        judge.storeReportedMomenta(answers.details, event);
        answers.ambiguous[event] = answers.wantsAmbiguity && ambiguity.findsAnother(x);
    }

    @Override
    protected String message() {
        return undefined
                ? "the objective is not a number where its argument is least"
                : overruled
                        ? "the solver converged where its tolerance hides that a constraint does not hold"
                        : workspace.result().message();
    }

    @Override
    protected double reported(double objective) {
        return evaluator.judge.inCardTerms(objective / prepared[code.solverUnitSlot]);
    }

    /** Gives the prover the batch's solution. Tells whether that is certified already, and only its ambiguity is open. */
    private boolean takeOver(Answers answers, int event) {
        ConeSolution solution = evaluator.coneSolution.orElse(null);
        if (solution == null || !solution.take(answers, event)) {
            return false;
        }
        solution.handTo(evaluator.prover);
        if (solution.isCertified()) {
            solution.point(x);
            calls = 1;
        }
        return solution.isCertified();
    }

    /** Gives the prover the minimum that the lanes have found, if any, and tells whether it is certified. If not, the solver starts there. */
    private boolean provesMinimumOfLanes(Answers answers, int event) {
        int first = answers.handover.length - x.length;
        if (answers.batchStops[event] == null || Double.isNaN(answers.handover[first][event])) {
            return false;
        }
        Arrays.setAll(x, j -> answers.handover[first + j][event]);
        boolean certified = evaluator.certifiesPoint(x, null);
        if (certified) {
            Dense.copy(evaluator.judge.point, x);
        }
        return certified;
    }

    /** Polishes the solver's answer, and returns the status that the verdict gives it. */
    private Status judged(Status ofSolver) {
        // The verdict has certified the cone's own point as it is, and so it keeps the bits of the batch stage.
        if (!ofSolver.isMinimum()
                || (evaluator.coneSolution.isPresent()
                        && evaluator.coneSolution.get().certifies(x))) {
            return ofSolver;
        }

        // OPTIMASS has a tolerance of its own, and a repeated row has the allowance for the input's rounding.
        overruled = !polish() && code.formulation.rewrites() && !evaluator.rows.omits();
        if (overruled && evaluator.takeIncumbent(x)) {
            overruled = !polish();
        }
        if (overruled) {
            return evaluator.prover.findsInfeasible() ? Status.INFEASIBLE : Status.FAILED;
        }
        return evaluator.judge.isCertifiedBy(evaluator.bound()) ? Status.CERTIFIED : Status.CONVERGED;
    }

    /** Moves the answer onto its constraints, and tells whether it is feasible there. */
    private boolean polish() {
        evaluator.judge.polish(x, evaluator.rows.leastSine());
        Dense.copy(evaluator.judge.point, x);
        return evaluator.judge.isFeasible();
    }

    /** A cusp can trap a search whose minimum lies beside it. So after a failure it follows the minimum as an extra mass shrinks. */
    private Status minimize(@Nullable Stop ofBatch) {
        Status status = run(ofBatch);
        if (retries && status != Status.CERTIFIED && !isCancelled(status) && findsDistantMinimum(status)) {
            return Status.CONVERGED;
        }
        if (retries && status == Status.FAILED) {
            for (int k = 0; k < SHRINKING.length && !isCancelled(status); k++) {
                evaluator.soften(SHRINKING[k]);
                status = run(ofBatch);
            }
        }
        // The constraints of a very fast parent can be too ill-conditioned for a solver to confirm the minimum that it
        // has reached.
        return retries && !status.isMinimum() && !isCancelled(status) && evaluator.takeIncumbent(x)
                ? Status.CONVERGED
                : status;
    }

    /** Looks beyond the end of a search, and beyond the relaxed minimum, which has a cap on the energy. */
    private boolean findsDistantMinimum(Status status) {
        // Without a bound, a value that keeps falling may fall for ever.
        if (!Double.isFinite(evaluator.bound())) {
            return false;
        }
        distant.begin(status.isMinimum() ? x : null, evaluator.rows.leastSine());
        evaluator.starts.further(1, evaluator.prover.relaxedMinimum(), farPoint);
        if (!distant.follow(farPoint, farPoint) && !distant.follow(x, farPoint)) {
            return false;
        }
        evaluator.judge.inspect(farPoint);
        boolean accepted = status.isMinimum() || evaluator.isNearBound(evaluator.judge.largest());
        if (accepted) {
            Dense.copy(farPoint, x);
        }
        return accepted;
    }

    private Status run(@Nullable Stop ofBatch) {
        Status status = evaluator.rows.solve(workspace, evaluator.input, x, ofBatch);
        calls += evaluator.rows.calls();
        return status;
    }

    private boolean isCancelled(Status status) {
        return status == Status.FAILED && workspace.result().stop() == Stop.CANCELLED;
    }
}
