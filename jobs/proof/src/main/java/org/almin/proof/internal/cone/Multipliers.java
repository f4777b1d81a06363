package org.almin.proof.internal.cone;

import java.util.Arrays;
import org.almin.codegen.internal.bytecode.Routine;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.scalar.Draft;
import org.almin.numerics.internal.Dense;
import org.jspecify.annotations.Nullable;

/**
 * Turns the multipliers that some solver has found into weights for which the {@link DualCertificate} holds. Nothing here has
 * to be exact, since the certificate judges whatever weights it is given. It serves one thread.
 */
public final class Multipliers {
    /** A weight below this share of the largest is what an interior-point method leaves of a zero. */
    public static final double NEGLIGIBLE = 1e-4;

    /** Takes a vector from the surface of its cone to where rounding leaves it inside. */
    private static final double SURELY_MORE = 1.01;

    /** The repair is itself rounded, so it may fall just short and need to be made again. */
    private static final int MOST_REPAIRS = 3;

    /** A repair this large leaves nothing of the weights, and only means that the pieces cannot mend that vector. */
    private static final double LARGEST_REPAIR = 1e6;

    private static final int BOUND = 0;
    private static final int LEAST = 1;

    private final Relaxation relaxation;
    private final double[] prepared;
    private final double[] table;
    private final double[] weights;
    private final double[] sum;
    private final double[] ofPieces;
    private final double[] answers = new double[2];

    /** Most events are proved in their block, so it is compiled for the first that is not. */
    private @Nullable Routine certificate;

    /** Reads whatever event is in the arrays at the time. */
    public Multipliers(Relaxation relaxation, double[] prepared, double[] table) {
        this.relaxation = relaxation;
        this.prepared = prepared;
        this.table = table;
        weights = new double[relaxation.rows - 1];
        sum = new double[relaxation.width];
        ofPieces = new double[relaxation.width];
    }

    /**
     * Returns the bound from a local solver's weights. It has none for the balances, which were eliminated for it, so those
     * follow from stationarity: at a minimum, an unknown's P is parallel to its momentum.
     *
     * @param momenta the four-vector of each unknown at the solver's point
     */
    public double boundFromSolver(double[] solverWeights, double[] momenta) {
        Arrays.fill(weights, 0);
        for (int row = 0; row < relaxation.balance; row++) {
            weights[row] = solverWeights[relaxation.origins[row]];
        }
        keepAllowedSigns();
        Dense.combineRows(table, weights, relaxation.width, sum);
        for (int row = relaxation.balance, group = 0; row < weights.length; row += 2, group++) {
            int hardest = hardest(group, momenta);
            int at = Relaxation.column(hardest);
            double ratio = sum[at] / momenta[4 * hardest];
            for (int axis = 1; axis <= 2; axis++) {
                weights[row + axis - 1] = -sum[at + axis] - ratio * momenta[4 * hardest + axis];
            }
        }
        return repairedBound();
    }

    /** Returns the bound from weights of the relaxation's own rows. That of the energy cap, if there is one, is left out. */
    public double bound(double[] all) {
        take(all);
        return repairedBound();
    }

    /** Tells whether the constraints' weights alone give a positive bound, which no feasible point can meet. */
    public boolean provesInfeasible(double[] all) {
        take(all);
        Arrays.fill(weights, 0, relaxation.pieces, 0);
        if (certify(LEAST) > 0) {
            return true;
        }
        // If only some of the unknowns are at fault, the others must drop out exactly.
        double largest = 0;
        for (double weight : weights) {
            largest = Math.max(largest, Math.abs(weight));
        }
        for (int row = 0; row < weights.length; row++) {
            weights[row] = Math.abs(weights[row]) < NEGLIGIBLE * largest ? 0 : weights[row];
        }
        return certify(LEAST) > 0;
    }

    private void take(double[] all) {
        System.arraycopy(all, 0, weights, 0, weights.length);
        keepAllowedSigns();
    }

    private void keepAllowedSigns() {
        for (int row = 0; row < weights.length; row++) {
            weights[row] = relaxation.signs[row] * weights[row] < 0 ? 0 : weights[row];
        }
    }

    private int hardest(int group, double[] momenta) {
        int hardest = -1;
        for (int i = 0; i < relaxation.unknowns; i++) {
            if (relaxation.groups[i] == group && (hardest < 0 || momenta[4 * i] > momenta[4 * hardest])) {
                hardest = i;
            }
        }
        return hardest;
    }

    /** Rounding leaves a lightlike P on either side of the cone. A little more weight on the pieces moves it inside. */
    private double repairedBound() {
        double bound = certify(BOUND);
        for (int repair = 0; bound == Double.NEGATIVE_INFINITY && repair < MOST_REPAIRS; repair++) {
            double more = SURELY_MORE * (1 + repair) * shortfall();
            if (!(more > 0 && more < LARGEST_REPAIR)) {
                break;
            }
            for (int row = 0; row < relaxation.pieces; row++) {
                weights[row] += more;
            }
            bound = certify(BOUND);
        }
        return bound;
    }

    /** Returns the least weight that, added to every piece, makes each P point forward and no pair's coefficient negative. */
    private double shortfall() {
        Arrays.fill(ofPieces, 0);
        for (int k = 0; k < relaxation.pieces * relaxation.width; k++) {
            ofPieces[k % relaxation.width] += table[k];
        }
        double more = 0;
        for (int i = 0; i < relaxation.unknowns; i++) {
            more = Math.max(more, shortfall(Relaxation.column(i)));
        }
        for (int k = Relaxation.column(relaxation.unknowns); k < sum.length; k++) {
            more = sum[k] < 0 ? Math.max(more, -sum[k] / ofPieces[k]) : more;
        }
        return more;
    }

    /** Solves (P + t W)^2 = 0 for its larger root, where W is the pieces' own vector. */
    private double shortfall(int at) {
        double square = Relaxation.minkowski(sum, at, sum, at);
        if (square >= 0 && sum[at] >= 0) {
            return 0;
        }
        double mixed = Relaxation.minkowski(sum, at, ofPieces, at);
        double own = Relaxation.minkowski(ofPieces, at, ofPieces, at);
        double root = Math.sqrt(Math.max(0, mixed * mixed - square * own));
        return mixed > 0 ? -square / (mixed + root) : (root - mixed) / own;
    }

    private double certify(int answer) {
        if (certificate == null) {
            certificate = relaxation.routines.bind("certificate", this::draft, prepared, weights, sum, answers);
        }
        certificate.run();
        return Double.isFinite(answers[answer]) ? answers[answer] : Double.NEGATIVE_INFINITY;
    }

    private void draft(Draft draft) {
        Node[] event = draft.read(prepared);
        DualCertificate drafted = new DualCertificate(
                relaxation,
                relaxation.table(event),
                relaxation.masses(event),
                event[relaxation.roundingSlot],
                draft.read(weights));
        draft.write(sum, 0, drafted.sum);
        draft.write(answers, 0, drafted.bound, drafted.least);
    }
}
