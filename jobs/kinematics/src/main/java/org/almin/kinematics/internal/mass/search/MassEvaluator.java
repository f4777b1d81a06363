package org.almin.kinematics.internal.mass.search;

import java.util.List;
import java.util.Optional;
import org.almin.api.ConicForm;
import org.almin.api.Evaluator;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.mass.cone.ConeCode;
import org.almin.kinematics.internal.mass.cone.ConeForm;
import org.almin.kinematics.internal.mass.cone.ConeSolution;
import org.almin.kinematics.internal.rows.RepeatedRows;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.numerics.internal.Dense;
import org.almin.proof.internal.Claim;
import org.almin.proof.internal.ProofWork;
import org.almin.proof.internal.Prover;
import org.almin.proof.internal.accuracy.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * One thread's view of a mass variable for the current event, as the SPI wants it. The rows are its own. The methods about
 * starts and proofs only pass the solver's questions on to the {@link Prover} and the {@link Verdict}.
 */
final class MassEvaluator implements Evaluator, Claim {
    /** At unit scale, mending a small violation hardly ever costs more than this times the violation. */
    private static final double LARGE_MULTIPLIER = 100;

    private static final double[] NONE = {};

    /** The event's numbers, and after them the softening. */
    final double[] input;

    final RepeatedRows rows;
    final Prover prover;
    final Judge judge;
    final FurtherStarts starts;
    final Optional<ConeSolution> coneSolution;
    final Optional<ConeForm> coneForm;

    private final SearchCode code;
    private final Kernel preparation;
    private final double[] prepared;
    private final Judge ofTrial;
    private final double[] trial;

    /** The lowest feasible point that the solver has offered. The starts keep its value. */
    private final double[] incumbent;

    /** The index of the latest start. */
    private int started;

    MassEvaluator(SearchCode code, Optional<ConeCode> coneCode, double[] prepared, ProofWork work) {
        this.code = code;
        this.prepared = prepared;
        preparation = code.preparation.copy();
        input = new double[code.eventLength + 1];
        trial = new double[code.dimension];
        incumbent = new double[code.dimension];
        rows = new RepeatedRows(
                code.rows.reading(prepared),
                code.pieces,
                code.formulation.rewrites() ? code.constraints : List.of(),
                code.dimension,
                Tolerances.FEASIBILITY,
                preparation,
                prepared);
        prover = new Prover(code.relaxation, code.proofBudget, prepared, work);
        judge = new Judge(code, prepared);
        ofTrial = new Judge(code, prepared);
        starts = new FurtherStarts(code, prepared);
        coneSolution = coneCode.map(ConeSolution::new);
        coneForm = coneCode.map(cone -> new ConeForm(cone, input, coneSolution.orElseThrow(), prover));
    }

    /** Turns to an event, and writes its first start. */
    void load(double[] event, double[] x) {
        Dense.copy(event, input);
        soften(MomentumScope.SOFTENING);
        prover.begin(prepared[code.floorSlot]);
        started = 0;

        rows.reset();
        starts.first(x);
    }

    /** Adds a mass in quadrature to each unknown's. With more than the usual one, nothing is proved. */
    void soften(double mass) {
        input[code.eventLength] = mass;
        preparation.run(NONE, input, NONE, prepared);
    }

    /** Returns the proved lower bound on the largest piece. There is none for an answer that rests on the input's rounding. */
    double bound() {
        return rows.isRounded() ? Double.NEGATIVE_INFINITY : prover.bound();
    }

    /** Tells whether the bound shows a feasible point of this value to be about the minimum, whatever a solver says. */
    boolean isNearBound(double value) {
        return value - bound() < Tolerances.NEAR_BOUND;
    }

    /** Writes the lowest feasible point so far if it is near the bound, and tells whether it is. */
    boolean takeIncumbent(double[] x) {
        boolean near = isNearBound(starts.lowest());
        if (near) {
            Dense.copy(incumbent, x);
        }
        return near;
    }

    @Override
    public void values(double[] x, double[] out) {
        rows.values(x, out);
    }

    @Override
    public void jacobian(double[] x, double[] jacobian) {
        rows.jacobian(x, jacobian);
    }

    @Override
    public void hessian(double[] x, double[] weights, double[] hessian) {
        rows.hessian(x, weights, hessian);
    }

    @Override
    public Optional<ConicForm> conicForm() {
        return coneForm.map(ConicForm.class::cast);
    }

    @Override
    public boolean start(int index, double[] x) {
        started = index;
        if (index == FurtherStarts.MIRRORS + 1) {
            prover.seekFeasiblePoint();
        }
        double[] lower = prover.takeLowerPoint();
        if (lower != null) {
            starts.at(lower, x);
        } else {
            starts.further(index, prover.relaxedMinimum(), x);
        }
        return true;
    }

    @Override
    public int usefulStarts() {
        return prover.hasClosedGap() ? 1 : Math.max(starts.useful(), prover.hasLowerPoint() ? started + 2 : 0);
    }

    @Override
    public boolean certifies(double[] x, double[] weights) {
        return certifiesPoint(x, code.formulation.rewrites() ? weights : null);
    }

    /** Takes the weights of the relaxation's rows, if there are any. */
    boolean certifiesPoint(double[] x, double @Nullable [] weights) {
        if (input[code.eventLength] > MomentumScope.SOFTENING) {
            return false;
        }
        judge.polish(x, rows.leastSine());
        if (!judge.isFeasible()) {
            return false;
        }
        if (starts.remember(judge.largest(), judge.momenta())) {
            Dense.copy(judge.point, incumbent);
        }
        if (code.constant) {
            prover.raiseTo(judge.largest());
        } else {
            prover.examine(this, weights);
        }
        return judge.isCertifiedBy(bound());
    }

    @Override
    public boolean isInfeasible() {
        return !rows.omits() && prover.findsInfeasible();
    }

    @Override
    public double[] momenta() {
        return judge.momenta();
    }

    @Override
    public double value() {
        return judge.largest();
    }

    @Override
    public double neededBound() {
        return judge.neededBound();
    }

    @Override
    public double target() {
        return judge.target();
    }

    /** If the next start, which comes from the relaxed minimum, is clearly lower already, then there is nothing to prove. */
    @Override
    public boolean isWorthBranching() {
        if (!code.formulation.rewrites() || started > 0) {
            return code.formulation.rewrites();
        }
        starts.further(1, prover.relaxedMinimum(), trial);
        ofTrial.inspect(trial);
        return !(ofTrial.largest() + LARGE_MULTIPLIER * ofTrial.violation() < target());
    }
}
