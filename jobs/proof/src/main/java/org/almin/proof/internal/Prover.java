package org.almin.proof.internal;

import java.util.OptionalInt;
import java.util.function.Predicate;
import org.almin.numerics.internal.Dense;
import org.almin.proof.internal.accuracy.Tolerances;
import org.almin.proof.internal.cone.Barrier;
import org.almin.proof.internal.cone.Multipliers;
import org.almin.proof.internal.cone.Relaxation;
import org.almin.proof.internal.sdp.BranchAndBound;
import org.almin.proof.internal.sdp.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Raises the proved lower bound of one event after another, by ever costlier means. It serves one thread, and all its numbers
 * are at unit scale. {@link #examine} shows the order of the means.
 */
public final class Prover {
    /** While no feasible point is known, each target is this many times the last. For a mass that is a factor of two. */
    private static final double WIDENING = 4;

    /** So many targets reach from the bound to momenta of a few hundred times the event's scale. */
    private static final int MOST_WIDENINGS = 8;

    /** How far the cone relaxation of the current event has got. */
    private enum Cone {
        UNSOLVED,
        /** A conic backend has solved it, and its multipliers have yet to be repaired. */
        ADOPTED,
        /** Those multipliers have given all that they can. */
        USED,
        /** The barrier has solved it. */
        SOLVED
    }

    private final Relaxation relaxation;
    private final Budget budget;
    private final ProofWork work;
    private final double[] prepared;
    private final double[] table;
    private final double[] masses;
    private final Multipliers multipliers;
    private final Predicate<double[]> provesInfeasible;
    private final double[] coneWeights;
    private final double[] relaxedMinimum;
    private final double[] incumbentMomenta;

    /** Few events need these, so they are made for the first that does. */
    private @Nullable Barrier barrier;

    private @Nullable BranchAndBound search;

    private Cone cone = Cone.UNSOLVED;
    private boolean coneConverged;
    private boolean infeasibleBelowCap;
    private double bound;

    /** The lowest value of all claims so far. */
    private double incumbent = Double.POSITIVE_INFINITY;

    /** The lowest target that branch and bound has had; NaN if it has had none. */
    private double lastTarget;

    private double @Nullable [] lowerPoint;

    /**
     * Makes a prover that reads whatever event is in the prepared numbers when it is told to {@link #begin}.
     *
     * @param budget the most semidefinite programs for one event, if the user has said */
    public Prover(Relaxation relaxation, OptionalInt budget, double[] prepared, ProofWork work) {
        this.relaxation = relaxation;
        this.prepared = prepared;
        this.work = work;
        this.budget = new Budget(budget);
        table = new double[relaxation.rows * relaxation.width];
        masses = new double[relaxation.unknowns];
        multipliers = new Multipliers(relaxation, prepared, table);
        provesInfeasible = multipliers::provesInfeasible;
        coneWeights = new double[relaxation.rows - 1];
        relaxedMinimum = new double[4 * relaxation.unknowns];
        incumbentMomenta = new double[relaxedMinimum.length];
    }

    /** Turns to the prepared event, with a bound that is known without any work. */
    public void begin(double floor) {
        relaxation.fill(prepared, table, masses);
        work.reset();
        cone = Cone.UNSOLVED;
        infeasibleBelowCap = false;
        bound = floor;
        budget.reset();
        incumbent = Double.POSITIVE_INFINITY;
        lastTarget = Double.NaN;
        lowerPoint = null;
    }

    /**
     * Takes over a conic backend's solution of the relaxation, so that the program is not solved again.
     *
     * @param proved the bound that the certificate has given for its weights
     */
    public void adopt(double[] momenta, double[] weights, double proved, boolean converged) {
        work.begin();
        raiseTo(proved);
        if (cone != Cone.SOLVED) {
            Dense.copy(momenta, relaxedMinimum);
            Dense.copy(weights, coneWeights);
            coneConverged = converged;
            cone = Cone.ADOPTED;
        }
        work.end("the conic backend's solution", 0, bound);
    }

    /**
     * Tries to prove that nothing is lower than a claim.
     *
     * @param solverWeights each row's weight in the Lagrangian at that point, if the solver's rows are the relaxation's
     */
    public void examine(Claim claim, double @Nullable [] solverWeights) {
        double needed = claim.neededBound();
        if (claim.value() < incumbent) {
            incumbent = claim.value();
            Dense.copy(claim.momenta(), incumbentMomenta);
        }
        if (bound < needed && solverWeights != null) {
            useMultipliers(solverWeights, claim.momenta());
        }
        if (incumbent < needed) {
            return;
        }
        if (bound < needed) {
            solveCone();
        }
        if (bound < needed && needed - bound < Tolerances.WITHIN_CONIC_GAP) {
            solveConeByBarrier();
        }
        // A gap that is only the cone's own error is too fine for the SDP as well, which would spend its budget in
        // vain.
        if (bound < needed && claim.value() - bound > Tolerances.RESOLUTION && claim.isWorthBranching()) {
            closeGap(claim.target(), (claim.value() - claim.target()) / 2);
        }
    }

    /** Tells, after a search has failed, whether the cone relaxation is infeasible too. If so, it tries to do without the cap. */
    public boolean findsInfeasible() {
        solveCone();
        if (infeasibleBelowCap) {
            closeGap(Double.POSITIVE_INFINITY, 0);
        }
        return infeasibleBelowCap || bound == Double.POSITIVE_INFINITY;
    }

    /**
     * If no feasible point is known yet, lets branch and bound find one, or prove that there is none. It cannot divide an unbounded
     * region, so it then searches below ever higher targets.
     */
    public void seekFeasiblePoint() {
        if (hasIncumbent()) {
            return;
        }
        closeGap(Double.POSITIVE_INFINITY, 0);
        double target = Math.max(1, bound);
        for (int k = 0; k < MOST_WIDENINGS && lowerPoint == null; k++) {
            target *= WIDENING;
            branchAndBound(target);
        }
    }

    /** Tells whether the budget has cut a proof short. */
    public boolean isOutOfBudget() {
        return budget.isExhausted();
    }

    /** Returns the proved lower bound, which is positive infinity if it is proved that no point is feasible. */
    public double bound() {
        return bound;
    }

    /** Tells whether it has seen a feasible point. */
    private boolean hasIncumbent() {
        return incumbent < Double.POSITIVE_INFINITY;
    }

    /** Tells whether the lowest claim is as near the bound as the relaxations can tell, so that no further search can help. */
    public boolean hasClosedGap() {
        return incumbent - bound < Tolerances.RESOLUTION;
    }

    /** Returns each unknown's four-vector at the minimum of the cone relaxation, or null if there is none. */
    public double @Nullable [] relaxedMinimum() {
        solveCone();
        return relaxation.isUseful() && Dense.isFinite(relaxedMinimum) ? relaxedMinimum : null;
    }

    public boolean hasLowerPoint() {
        return lowerPoint != null;
    }

    /** Hands out, once, each unknown's four-vector at a point that branch and bound has found below its target. */
    public double @Nullable [] takeLowerPoint() {
        double[] point = lowerPoint;
        lowerPoint = null;
        return point;
    }

    /** Takes a bound that has been proved by other means. */
    public void raiseTo(double proved) {
        bound = proved > bound ? proved : bound;
    }

    private void useMultipliers(double[] solverWeights, double[] momenta) {
        if (relaxation.isUseful()) {
            work.begin();
            raiseTo(multipliers.boundFromSolver(solverWeights, momenta));
            work.end("the solver's multipliers", 0, bound);
        }
    }

    /** An adopted solution serves if it has converged, or if its multipliers show why it could not. */
    private void solveCone() {
        if (cone == Cone.ADOPTED) {
            work.begin();
            raiseTo(
                    !coneConverged && multipliers.provesInfeasible(coneWeights)
                            ? Double.POSITIVE_INFINITY
                            : multipliers.bound(coneWeights));
            cone = Cone.USED;
            work.end("the conic backend's multipliers", 0, bound);
        }
        if (cone == Cone.UNSOLVED || !(coneConverged || bound == Double.POSITIVE_INFINITY)) {
            solveConeByBarrier();
        }
    }

    private void solveConeByBarrier() {
        if (cone == Cone.SOLVED || !relaxation.isUseful()) {
            return;
        }
        work.begin();
        barrier = barrier == null ? new Barrier(relaxation, prepared, table) : barrier;
        barrier.solve(provesInfeasible);
        infeasibleBelowCap = barrier.infeasible;
        raiseTo(
                infeasibleBelowCap && multipliers.provesInfeasible(barrier.weights)
                        ? Double.POSITIVE_INFINITY
                        : multipliers.bound(barrier.weights));
        Dense.copy(barrier.momenta, relaxedMinimum);
        cone = Cone.SOLVED;
        work.end("the cone relaxation", 1, bound);
    }

    /**
     * Tries to raise the bound to a target, unless that has failed for one that was hardly higher.
     *
     * @param resolution by how much the target must have fallen to be worth another try
     */
    private void closeGap(double target, double resolution) {
        if (!(target >= lastTarget - resolution)) {
            lastTarget = target;
            branchAndBound(target);
        }
    }

    private void branchAndBound(double target) {
        if (bound >= target || budget.isZero() || budget.isExhausted() || !relaxation.isUseful()) {
            return;
        }
        work.begin();
        int before = budget.programs();
        search = search == null ? new BranchAndBound(relaxation.onShell(), budget) : search;
        relaxation.fill(search.problem, prepared, table, masses);
        raiseTo(search.run(target, hasIncumbent() ? incumbentMomenta : null));
        lowerPoint = search.lowerPoint();
        work.end(
                lowerPoint == null ? "branch and bound" : "branch and bound, which found a lower point",
                budget.programs() - before,
                bound);
    }
}
