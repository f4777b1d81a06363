package org.almin.proof.internal.sdp;

import java.util.Arrays;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Proves that no point of a {@link ShellProblem} is below a target, or finds one that is. It serves one thread, and allocates only
 * when it meets a problem of a new shape or a branch of a new depth.
 *
 * <p>Every point below the target makes some linear forms, the <em>factors</em>, not negative. Each factor times each light
 * cone, and times each other factor, is a cut (the reformulation-linearization of Sherali and Adams). If the relaxation with
 * these cuts still goes below the target, its moments are spread over several points. A plane across the direction of the
 * widest spread divides those, and is one more factor in each of two branches.
 */
public final class BranchAndBound {
    /** A relaxation that is still undecided after these iterations has met the limits of double precision. A warm start gets half. */
    private static final int MOST_ITERATIONS = 40;

    /** Moments with residuals below this are feasible enough to tell where to branch. */
    private static final double FEASIBLE = 1e-6;

    /** A relaxation is solved only until its gap is this share of its distance below the target, since it has then failed. */
    private static final double ROUGH_GAP = 0.05;

    /** Moments with less variance than this are those of one point, which no plane can divide. */
    private static final double ONE_POINT = 1e-12;

    /** After so many relaxations that ended undecided, more branches will not do better, as for a minimum at infinity. */
    private static final int MOST_UNDECIDED = 6;

    /** What works on the moments of one order. */
    private static final class Tools {
        final MomentProblem moments;
        final SdpSolver solver;
        final SdpCertificate certificate;
        final ShellProjection projection;
        final Spread spread;
        final double[] trial;
        final double[] start;

        Tools(MomentProblem moments) {
            this.moments = moments;
            solver = new SdpSolver(moments);
            certificate = new SdpCertificate(moments, solver);
            projection = new ShellProjection(moments);
            spread = new Spread(moments.order);
            trial = new double[moments.order];
            start = new double[moments.order];
        }
    }

    public final ShellProblem problem;
    private final Budget budget;
    private final GaussJordan elimination;
    private final double[] lower;
    private @Nullable Tools last;
    private double target;
    private int undecided;
    private boolean foundLower;
    private boolean warm;

    /** Whether the last relaxation has reached the target or clearly will not. */
    private boolean decided;

    public BranchAndBound(ShellProblem problem, Budget budget) {
        this.problem = problem;
        this.budget = budget;
        elimination = new GaussJordan(problem);
        lower = new double[4 * problem.masses.length];
    }

    /**
     * Searches the problem as it is now, and returns a proved lower bound. It is the target if the proof has succeeded.
     *
     * @param below the target; infinity if no feasible point is known
     * @param near the four-vectors of the lowest feasible point, if one is known */
    public double run(double below, double @Nullable [] near) {
        target = below;
        undecided = 0;
        foundLower = false;
        elimination.solve();
        Tools tools = last;
        MomentProblem moments = tools != null && tools.moments.order == elimination.order
                ? tools.moments
                : new MomentProblem(problem, elimination.order);
        moments.load(elimination, target);
        if (tools == null || tools.moments != moments || !tools.solver.fits() || !tools.projection.fits()) {
            tools = new Tools(moments);
        }
        last = tools;
        warm = near != null;
        Arrays.fill(lower, 0);
        elimination.coordinates(near == null ? lower : near, tools.start);
        return explore(tools, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    }

    /** Returns E, px, py and pz of each unknown at a feasible point below the target, if one was found. The next search overwrites it. */
    public double @Nullable [] lowerPoint() {
        return foundLower ? lower : null;
    }

    /**
     * Returns a bound for the branch of the present factors, given one for the branch above.
     *
     * @param gap the gap when it last halved
     * @param stalls the planes since then
     */
    private double explore(Tools tools, double inherited, double gap, int stalls) {
        if (foundLower || undecided >= MOST_UNDECIDED) {
            return inherited;
        }
        tools.solver.restart(tools.start, warm && Double.isFinite(target) ? target : 0, warm);
        if (!budget.begin(tools.solver.workOfIteration(), stalls)) {
            return inherited;
        }
        double bound = Math.max(inherited, solve(tools));
        // A warm start that is far from the relaxation's minimum can jam at the cones' surface.
        if (warm && !decided) {
            warm = false;
            tools.solver.restart(tools.start, 0, false);
            bound = Math.max(bound, solve(tools));
        }
        undecided += decided ? 0 : 1;
        if (bound >= target) {
            return target;
        }
        Spread spread = tools.spread;
        spread.measure(tools.solver.point);
        lookAround(tools);
        // Without a target the region may be unbounded, and then stays so on one side of every plane.
        boolean unbounded = bound == Double.NEGATIVE_INFINITY
                && !(Double.isFinite(target) && tools.solver.infeasibility() < FEASIBLE);
        if (foundLower || unbounded || !(Dense.dot(spread.axis, spread.axis) > ONE_POINT)) {
            return bound;
        }
        spread.axis[spread.axis.length - 1] = -Dense.dot(spread.axis, spread.mean);
        // The plane is whatever these numbers say, so it has no rounding of its own.
        Form plane = tools.moments.linear.push().set(spread.axis).normalize();
        boolean halved = target - bound <= gap / 2;
        double lowest = target;
        for (int side = 0; side < 2; side++) {
            lowest = Math.min(lowest, explore(tools, bound, halved ? target - bound : gap, halved ? 0 : stalls + 1));
            plane.scale(-1);
        }
        tools.moments.linear.pop();
        return lowest;
    }

    /** Iterates until the bound reaches the target or clearly will not, and returns the best one. */
    private double solve(Tools tools) {
        SdpSolver solver = tools.solver;
        double bound = Double.NEGATIVE_INFINITY;
        boolean bounded = Double.isFinite(target);
        for (int count = 0;
                count < (warm ? MOST_ITERATIONS / 2 : MOST_ITERATIONS) && bound < target && solver.iterate();
                count++) {
            budget.spend(solver.workOfIteration());
            bound = !bounded && tools.certificate.provesInfeasible()
                    ? target
                    : Math.max(bound, tools.certificate.bound());
            double room = bounded ? target - solver.point[Form.OBJECTIVE] : 1;
            if (solver.infeasibility() < FEASIBLE && solver.gap() < ROUGH_GAP * room) {
                decided = true;
                return bound;
            }
        }
        decided = bound >= target;
        return bound;
    }

    /** If the moments are those of two points, then those lie about a standard deviation from the mean. */
    private void lookAround(Tools tools) {
        double[] mean = tools.spread.mean;
        boolean spreads = Dense.isFinite(tools.spread.axis);
        double lowest = target;
        for (int side = -1; side <= 1; side++) {
            Dense.move(mean, spreads ? side : 0, spreads ? tools.spread.axis : mean, tools.trial);
            double value = tools.projection.apply(tools.trial);
            if (value < lowest) {
                lowest = value;
                foundLower = true;
                tools.moments.momentaAt(tools.trial, lower);
            }
        }
    }
}
