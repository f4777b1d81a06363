package org.almin.proof.internal.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Proves that no point of a {@link ShellProblem} is below a target, or finds one that is.
 *
 * <p>Every point below the target makes some linear forms, the <em>factors</em>, not negative. Each factor times each light
 * cone, and times each other factor, is a cut (the reformulation-linearization of Sherali and Adams). If the relaxation with
 * these cuts still goes below the target, its moments are spread over several points. A plane across the direction of the
 * widest spread divides those, and is one more factor in each of two branches.
 */
public final class BranchAndBound {
    /** A relaxation that is still undecided after these iterations has met the limits of double precision. */
    private static final int MOST_ITERATIONS = 40;
    /** Moments with residuals below this are feasible enough to tell where to branch. */
    private static final double FEASIBLE = 1e-6;
    /** A relaxation is solved only until its gap is this share of its distance below the target, since it has then failed. */
    private static final double ROUGH_GAP = 0.05;
    /** Moments with less variance than this are those of one point, which no plane can divide. */
    private static final double ONE_POINT = 1e-12;
    /** The power method needs to find only a direction of wide spread, and not the very widest. */
    private static final int POWER_STEPS = 12;

    /** After so many relaxations that ended undecided, more branches will not do better, as for a minimum at infinity. */
    private static final int MOST_UNDECIDED = 6;

    private final MomentProblem relaxed;
    private final double target;
    private final SdpCertificate certificate;
    private final List<Form> factors = new ArrayList<>();
    private final List<LorentzCone> constraints = new ArrayList<>();
    private int budget;
    private int programs;
    private int undecided;
    private double @Nullable [] lower;

    /**
     * Prepares a search.
     *
     * @param target infinity if no feasible point is known
     * @param budget the most relaxations to solve
     */
    public BranchAndBound(ShellProblem problem, double target, int budget) {
        this.target = target;
        this.budget = budget;
        relaxed = new MomentProblem(problem);
        certificate = new SdpCertificate(relaxed);
        for (Form piece : relaxed.pieces) {
            Form below = piece.times(-1);
            below.coefficients()[Form.OBJECTIVE] = 1;
            constraints.add(new LorentzCone(List.of(below)));
        }
        relaxed.inequalities.forEach(inequality -> constraints.add(new LorentzCone(List.of(inequality))));
        addFactor(relaxed.one);
        relaxed.factors.forEach(this::addFactor);
        if (Double.isFinite(target)) {
            relaxed.factorsBelow(target).forEach(this::addFactor);
        }
    }

    /** Searches, and returns a proved lower bound. It is the target if the proof has succeeded. */
    public double run() {
        return explore(Double.NEGATIVE_INFINITY);
    }

    /** Returns E, px, py and pz of each unknown at a feasible point below the target, if one was found. */
    public double @Nullable [] lowerPoint() {
        return lower;
    }

    /** Returns how much of the budget is left. */
    public int budget() {
        return budget;
    }

    /** Returns how many semidefinite programs have been solved. */
    public int programs() {
        return programs;
    }

    private void addFactor(Form factor) {
        for (List<Form> momentum : relaxed.momenta) {
            constraints.add(new LorentzCone(momentum.stream().map(factor::times).toList()));
        }
        factors.forEach(other -> constraints.add(new LorentzCone(List.of(factor.times(other)))));
        factors.add(factor);
    }

    /** Returns a bound for the branch of the present factors, given one for the branch above. */
    private double explore(double inherited) {
        if (budget <= 0 || lower != null) {
            return inherited;
        }
        budget--;
        programs++;
        SdpSolver solver = new SdpSolver(relaxed.order, constraints, relaxed.equations);
        double bound = Math.max(inherited, solve(solver));
        if (bound >= target) {
            return target;
        }
        double[] mean = IntStream.range(0, relaxed.order)
                .mapToDouble(a -> solver.point[Form.moment(relaxed.order - 1, a)])
                .toArray();
        double[] axis = widestSpread(solver.point, mean);
        lookAround(mean, axis);
        // Without a target the region may be unbounded, and then stays so on one side of every plane.
        boolean unbounded =
                bound == Double.NEGATIVE_INFINITY && !(Double.isFinite(target) && solver.infeasibility() < FEASIBLE);
        if (lower != null || unbounded || !(Dense.dot(axis, axis) > ONE_POINT)) {
            return bound;
        }
        axis[relaxed.order - 1] = -Dense.dot(axis, mean);
        // The plane is whatever these numbers say, so it has no rounding of its own.
        Form plane = new Form(axis, Math.sqrt(Dense.dot(axis, axis))).normalized();
        return Math.min(branch(plane, bound), branch(plane.times(-1), bound));
    }

    private double branch(Form factor, double inherited) {
        int before = constraints.size();
        addFactor(factor);
        double bound = explore(inherited);
        factors.remove(factors.size() - 1);
        constraints.subList(before, constraints.size()).clear();
        return bound;
    }

    /** Iterates until the bound reaches the target or clearly will not, and returns the best one. */
    private double solve(SdpSolver solver) {
        double bound = Double.NEGATIVE_INFINITY;
        boolean bounded = Double.isFinite(target);
        for (int count = 0; count < MOST_ITERATIONS && bound < target && solver.iterate(); count++) {
            bound = !bounded && certificate.provesInfeasible(solver)
                    ? target
                    : Math.max(bound, certificate.bound(solver));
            double room = bounded ? target - solver.point[Form.OBJECTIVE] : 1;
            if (solver.infeasibility() < FEASIBLE && solver.gap() < ROUGH_GAP * room) {
                return bound;
            }
        }
        if (bound < target && ++undecided == MOST_UNDECIDED) {
            budget = 0;
        }
        return bound;
    }

    /** Returns the top eigenvector of the moments' covariance, as long as the standard deviation along it. Its last entry is 0. */
    private double[] widestSpread(double[] moments, double[] mean) {
        int order = relaxed.order;
        double[] covariance = new double[order * order];
        double[] axis = new double[order];
        for (int a = 0; a < order - 1; a++) {
            for (int b = 0; b < order - 1; b++) {
                covariance[a * order + b] = moments[Form.moment(a, b)] - mean[a] * mean[b];
            }
            axis[a] = covariance[a * order + a];
        }
        System.arraycopy(covariance, Dense.largest(axis, order) * order, axis, 0, order);
        double[] unit = new double[order];
        for (int count = 0; count < POWER_STEPS; count++) {
            Dense.copy(axis, unit);
            Dense.scale(unit, 1 / Math.sqrt(Dense.dot(unit, unit)));
            Dense.multiply(covariance, unit, axis);
        }
        Dense.scale(axis, Math.pow(Dense.dot(axis, axis), -0.25));
        return axis;
    }

    /** If the moments are those of two points, then those lie about a standard deviation from the mean. */
    private void lookAround(double[] mean, double[] axis) {
        ShellProjection projection = new ShellProjection(relaxed);
        double lowest = target;
        double[] w = new double[mean.length];
        for (int side = -1; side <= 1; side++) {
            Dense.move(mean, Dense.isFinite(axis) ? side : 0, Dense.isFinite(axis) ? axis : mean, w);
            double value = projection.apply(w);
            if (value < lowest) {
                lowest = value;
                lower = relaxed.momentaAt(w);
            }
        }
    }
}
