package org.almin.kinematics.internal.mass;

import java.util.List;
import java.util.Optional;
import org.almin.api.ConicForm;
import org.almin.api.Constraint;
import org.almin.api.Evaluator;
import org.almin.api.Relation;
import org.almin.api.Status;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.core.Workspace;
import org.almin.kinematics.internal.solve.RepeatedRows;
import org.almin.numerics.internal.Dense;

/** One thread's view of a mass problem for the current event: its rows, further starts, and proofs. */
final class MassEvaluator implements Evaluator {
    /** A certified value is this near the global minimum, in GeV. A tenth is kept back for the softening. */
    static final double CERTAINTY = 0.9e-3;
    /** In a soft event it is as near as this share of the scale, so that accuracy does not depend on the unit. */
    static final double RELATIVE_CERTAINTY = 4e-6;

    /** A gap this small, at unit scale, is the relaxation's own error. It blocks a proof only for values near zero. */
    private static final double NO_GAP = 2e-8;

    /** The mass, in units of the event's scale, that keeps derivatives finite where a massless unknown is at rest. */
    static final double SOFTENING = 1e-9;

    /** The lift proves a target this share of the certainty below the value. The rest is left for rounding. */
    private static final double TARGET_SHARE = 0.95;

    /** At unit scale, mending a small violation hardly ever costs more than this times the violation. */
    private static final double LARGE_MULTIPLIER = 100;

    private static final double[] NONE = {};

    final double[] prepared;
    final RepeatedRows rows;

    private final MassAnalysis analysis;
    private final Relaxation relaxation;
    private final Kernel preparation;
    private final Kernel inspect;
    private final Relation[] relations;
    private final double[] input;
    private final double[] table;
    private final double[] masses;
    private final double[] inspected;
    private final double[] trial;
    private final Restarts restarts;
    private final LowerBound bound;
    private final Optional<ConeForm> form;

    private double certainty;
    /** The index of the latest start. */
    private int started;
    /** The lowest feasible value so far. */
    private double lowest = Double.POSITIVE_INFINITY;

    MassEvaluator(MassAnalysis analysis) {
        this.analysis = analysis;
        relaxation = analysis.relaxation;
        prepared = new double[analysis.preparedSize];
        preparation = analysis.preparation.copy();
        // OPTIMASS takes every constraint as it is written.
        rows = new RepeatedRows(
                analysis.solverRows.reading(prepared),
                analysis.pieces,
                analysis.published ? List.of() : analysis.constraints,
                analysis.dimension(),
                MassAnalysis.TOLERANCE,
                preparation,
                prepared);
        inspect = analysis.inspect.copy();
        relations = analysis.constraints.stream().map(Constraint::relation).toArray(Relation[]::new);
        input = new double[analysis.eventLength + 1];
        table = new double[relaxation.rows * relaxation.width];
        masses = new double[relaxation.unknowns];
        inspected = new double[4 * masses.length + 1 + relations.length];
        trial = new double[analysis.dimension()];
        restarts = new Restarts(analysis, prepared, table, masses);
        bound = new LowerBound(relaxation, analysis.proofBudget, prepared, table, masses);
        form = analysis.cones.map(code -> new ConeForm(code, input));
    }

    /** Turns to an event, and writes its first start. */
    void load(double[] event, double[] x) {
        Dense.copy(event, input);
        soften(SOFTENING);
        relaxation.fill(prepared, table, masses);
        started = 0;
        form.ifPresent(ConeForm::forget);
        certainty = Math.min(CERTAINTY, RELATIVE_CERTAINTY * reported(1));
        lowest = Double.POSITIVE_INFINITY;
        bound.reset(prepared[analysis.floorSlot]);
        restarts.first(x);
    }

    /** Searches for the current event's minimum. */
    Status solve(Workspace workspace, double[] x) {
        return rows.solve(workspace, input, x);
    }

    /** Adds a mass in quadrature to each unknown's. With more than the usual one, nothing is proved. */
    void soften(double mass) {
        input[analysis.eventLength] = mass;
        preparation.run(NONE, input, NONE, prepared);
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
    public boolean start(int index, double[] x) {
        started = index;
        if (index == Restarts.LIFTS + 1 && lowest == Double.POSITIVE_INFINITY) {
            bound.lift(lowest, 0);
        }
        double[] lower = bound.takeLowerPoint();
        if (lower != null) {
            restarts.at(lower, x);
        } else {
            further(index, x);
        }
        return true;
    }

    /** Writes one of the starts that do not depend on what has been found. */
    void further(int index, double[] x) {
        Barrier solved = bound.relax();
        restarts.further(index, solved != null && Dense.isFinite(solved.momenta) ? solved.momenta : null, x);
    }

    @Override
    public Optional<ConicForm> conicForm() {
        return form.map(ConicForm.class::cast);
    }

    @Override
    public int usefulStarts() {
        return lowest - bound.value() < NO_GAP
                ? 1
                : Math.max(restarts.useful(), bound.hasLowerPoint() ? started + 2 : 0);
    }

    @Override
    public boolean certifies(double[] x, double[] weights) {
        if (input[analysis.eventLength] > SOFTENING
                || !(violation(x) <= (rows.omits() ? 1 : 10) * MassAnalysis.TOLERANCE)) {
            return false;
        }
        double value = inspected[4 * masses.length];
        lowest = Math.min(lowest, value);
        if (analysis.constant) {
            bound.raiseTo(value);
            return true;
        }
        if (form.isPresent() && form.get().hasProved(x)) {
            bound.raiseTo(form.get().bound());
            return true;
        }
        if (!analysis.published) {
            bound.useWeights(weights, inspected);
        }
        // A value below the bound owes that to the slack in the constraints.
        return reported(value) - reported(lowest) <= certainty
                && isProved(value + rounding())
                && reported(value) >= bound() - certainty;
    }

    /** The relaxation's verdict assumes a cap on the energy. That is enough to end the search, and only a proof makes the bound infinite. */
    @Override
    public boolean isInfeasible() {
        if (rows.omits()) {
            return false;
        }
        Barrier solved = bound.relax();
        if (solved != null && solved.infeasible) {
            bound.lift(Double.POSITIVE_INFINITY, 0);
            return true;
        }
        return bound.value() == Double.POSITIVE_INFINITY;
    }

    /** Returns the proved lower bound in the units of the objective that is minimized. */
    double bound() {
        return rows.isRounded() ? Double.NEGATIVE_INFINITY : reported(bound.value());
    }

    /** Returns how far above the bound a certified value may be. */
    double certainty() {
        return certainty;
    }

    /** Tells whether the cone program has proved this point, and that no other is as low. */
    boolean isUnique(double[] x) {
        return form.isPresent() && form.get().hasProved(x) && form.get().isUnique();
    }

    /** Says whether solvers are to search from their start, although the cone program has the answer. */
    void withholdConicForm(boolean withheld) {
        form.ifPresent(own -> own.withheld = withheld);
    }

    /** Raises the bound, by ever costlier means, until it is near a value at unit scale. */
    private boolean isProved(double value) {
        if (!isNearBound(value)) {
            bound.relax();
        }
        // A gap that is only the cone's own error is too fine for the lift as well, which would spend its budget in
        // vain.
        if (!isNearBound(value) && !analysis.published && value - bound.value() > NO_GAP) {
            double target = atUnitScale(reported(value) - TARGET_SHARE * certainty);
            if (started > 0 || !isRelaxedMinimumBelow(target)) {
                bound.lift(target, (value - target) / 2);
            }
        }
        return isNearBound(value);
    }

    /** If the next start, which comes from the relaxed minimum, is clearly lower already, then there is nothing to prove. */
    private boolean isRelaxedMinimumBelow(double target) {
        further(1, trial);
        double violation = violation(trial);
        return inspected[4 * masses.length] + LARGE_MULTIPLIER * violation < target;
    }

    private boolean isNearBound(double value) {
        return reported(value) - bound() <= certainty;
    }

    /** Returns how far rounding may have moved the value that was last inspected. */
    private double rounding() {
        double energy = 0;
        for (int i = 0; i < masses.length; i++) {
            energy += inspected[4 * i];
        }
        return prepared[relaxation.roundingSlot] * (1 + Relaxation.ERRORS_IN_VECTOR * energy);
    }

    private double atUnitScale(double reported) {
        return (analysis.squared ? reported * Math.abs(reported) : reported) / prepared[analysis.unitSlot];
    }

    /** Returns what a value of the largest piece is in the units of the objective that is minimized. */
    double reported(double value) {
        double scaled = value * prepared[analysis.unitSlot];
        return analysis.squared ? Math.copySign(Math.sqrt(Math.abs(scaled)), scaled) : scaled;
    }

    double violation(double[] x) {
        inspect.run(x, prepared, NONE, inspected);
        double largest = 0;
        for (int i = 0; i < relations.length; i++) {
            largest = Math.max(largest, relations[i].violation(inspected[inspected.length - relations.length + i]));
        }
        return largest;
    }
}
