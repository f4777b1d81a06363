package org.almin.kinematics.internal.mass.search;

import java.util.Arrays;
import org.almin.api.Relation;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scatter;
import org.almin.proof.internal.cone.Relaxation;
import org.jspecify.annotations.Nullable;

/**
 * The starting points of one event, for one thread. After the first they come in rounds of three kinds.
 *
 * <ol>
 * <li>The relaxed minimum, put on the mass shells. That leaves the sign of each pz open, so it comes as mirror images.
 * <li>Each massless unknown at rest. The objective has a cusp there, which a gradient method approaches only slowly.
 * <li>Scattered points.
 * </ol>
 *
 * <p>Where there is no relaxation, the lowest point so far stands in for its minimum, so the mirror images come last.
 */
final class FurtherStarts {
    /** The relaxed minimum is tried with each choice of sign for the pz of the even and of the odd unknowns. */
    static final int MIRRORS = 4;

    /** A mass condition gives an unknown's pz two solutions, so each cusp and each unknown gets two scattered starts. */
    private static final int SOLUTIONS = 2;

    /** Without a relaxation, the chance that no scattered start lies in the lowest basin should be below this. */
    private static final double CHANCE_OF_MISSING = 1e-3;

    /** That would take thousands of starts for many unknowns. This many take about a tenth of a second there. */
    private static final int MOST_SCATTERED = 64;

    /** Below this energy, at unit scale, a massless unknown of the relaxation is taken to be at rest. */
    private static final double AT_REST = 1e-5;

    /** No row responds to an excess mass of 0, so a start has at least this. */
    private static final double LEAST_EXCESS = 0.003;

    /** How far the starts scatter, in turn. The unknowns' momenta are of order one at unit scale. */
    private static final double[] SPREADS = {0.3, 1, 0.5, 2.5};

    private final SearchCode code;
    private final Relaxation relaxation;
    private final double[] prepared;
    private final int unknowns;

    /** How many starts lie on cusps. There are none if too little freedom is left there for a minimum. */
    private final int onCusps;

    private final int scattered;

    /** Each unknown's four-vector at the lowest point of the event so far, and the value there. */
    private final double[] lowestMomenta;

    private double lowest;

    /** Each unknown's px, py and pz, and its excess mass. */
    private final double[] candidate;

    private final double[] excess;

    /** Reads whatever event is in the prepared numbers at the time. */
    FurtherStarts(SearchCode code, double[] prepared) {
        this.code = code;
        this.prepared = prepared;
        relaxation = code.relaxation;
        unknowns = relaxation.unknowns;
        long freedom = code.dimension
                - code.constraints.stream()
                        .filter(constraint -> constraint.relation() == Relation.EQUAL)
                        .count();
        onCusps = freedom >= (code.transverse ? 2 : 3) ? SOLUTIONS * unknowns : 0;
        scattered = relaxation.isUseful() ? 2 * SOLUTIONS * unknowns - onCusps : blindStarts(unknowns);
        candidate = new double[3 * unknowns];
        excess = new double[unknowns];
        lowestMomenta = new double[4 * unknowns];
    }

    /** The solutions for the n pz make 2^n basins. If each draws an equal share of the starts, N starts miss one with the chance (1 - 2^-n)^N. */
    static int blindStarts(int unknowns) {
        double starts = Math.log(CHANCE_OF_MISSING) / Math.log1p(-Math.pow(SOLUTIONS, -unknowns));
        return (int) Math.min(MOST_SCATTERED, Math.ceil(starts));
    }

    /** Returns after how many starts the lowest minimum that has been found is taken for the best there is. */
    int useful() {
        return MIRRORS + onCusps + scattered;
    }

    /** Takes note of a feasible point, and tells whether it is the lowest so far. */
    boolean remember(double value, double[] momenta) {
        boolean lower = value < lowest;
        if (lower) {
            lowest = value;
            Dense.copy(momenta, lowestMomenta);
        }
        return lower;
    }

    /** Returns the value at that point; infinity if there is none yet. */
    double lowest() {
        return lowest;
    }

    /** Turns to a new event. */
    void first(double[] x) {
        lowest = Double.POSITIVE_INFINITY;
        Arrays.fill(excess, LEAST_EXCESS);
        for (int k = 0; k < candidate.length; k++) {
            candidate[k] = prepared[code.startSlots[k]];
        }
        place(x);
    }

    /** Writes a further start, counted from 1, given each unknown's four-vector at the relaxed minimum if there is one. */
    void further(int index, double @Nullable [] relaxed, double[] x) {
        int afterRound = index - onCusps - scattered;
        if (relaxed != null && index <= MIRRORS) {
            putOnShell(relaxed, index - 1);
        } else if (relaxed == null && afterRound > 0 && afterRound < MIRRORS && lowest < Double.POSITIVE_INFINITY) {
            putOnShell(lowestMomenta, afterRound);
        } else {
            scatter(index);
            int inRound = (index - 1 - (relaxed == null ? 0 : MIRRORS)) % Math.max(1, onCusps + scattered);
            if (inRound < onCusps) {
                stop(inRound % unknowns, relaxed, inRound >= unknowns);
            }
        }
        balance();
        place(x);
    }

    /** Writes a scattered start that lies on no cusp. */
    void scattered(int index, double[] x) {
        scatter(index);
        balance();
        place(x);
    }

    /** Writes the start at which the unknowns have these four-vectors. */
    void at(double[] momenta, double[] x) {
        for (int k = 0; k < candidate.length; k++) {
            candidate[k] = momenta[4 * (k / 3) + 1 + k % 3];
        }
        Arrays.setAll(excess, i -> Math.sqrt(aboveShell(momenta, i)));
        place(x);
    }

    /** Keeps each energy and transverse momentum, which keeps the mass with the companion, and solves for pz. */
    private void putOnShell(double[] relaxed, int flips) {
        for (int i = 0; i < unknowns; i++) {
            boolean atRest = isAtRest(relaxed, i);
            boolean merged = code.excessSlots[i] >= 0;
            excess[i] = Math.max(LEAST_EXCESS, Math.sqrt(aboveShell(relaxed, i)) * (flips == 0 ? 1 : 0));
            double pz = Math.copySign(
                    Math.sqrt(relaxed[4 * i + 3] * relaxed[4 * i + 3]
                            + (merged && flips == 0 ? 0 : aboveShell(relaxed, i))),
                    relaxed[4 * i + 3]);
            candidate[3 * i] = atRest ? 0 : relaxed[4 * i + 1];
            candidate[3 * i + 1] = atRest ? 0 : relaxed[4 * i + 2];
            candidate[3 * i + 2] = atRest ? 0 : (flips >> (i % 2)) % 2 == 0 ? pz : -pz;
        }
    }

    /** Returns by how much an unknown's square exceeds that of its mass. */
    private double aboveShell(double[] momenta, int unknown) {
        double mass = relaxation.mass(prepared, unknown);
        return Math.max(0, Relaxation.minkowski(momenta, 4 * unknown, momenta, 4 * unknown) - mass * mass);
    }

    private boolean isAtRest(double[] relaxed, int unknown) {
        return relaxation.mass(prepared, unknown) == 0 && relaxed[4 * unknown] < AT_REST;
    }

    private void scatter(int index) {
        for (int k = 0; k < candidate.length; k++) {
            candidate[k] = prepared[code.startSlots[k]] + SPREADS[index % SPREADS.length] * Scatter.bell(index, k);
        }
        for (int i = 0; i < unknowns; i++) {
            excess[i] = SPREADS[0] * Scatter.bell(index, candidate.length + i);
        }
    }

    /** Brings an unknown to rest if it is massless. The second time, those that the relaxation has at rest join it. */
    private void stop(int unknown, double @Nullable [] relaxed, boolean again) {
        for (int i = 0; i < unknowns; i++) {
            if (i == unknown ? relaxation.mass(prepared, i) == 0 : again && relaxed != null && isAtRest(relaxed, i)) {
                Arrays.fill(candidate, 3 * i, 3 * i + 3, 0);
            }
        }
    }

    /** The hardest unknown of each group makes up its balance, so that one at rest stays exactly so. */
    private void balance() {
        for (int row = relaxation.balance; row < relaxation.rows - 1; row++) {
            int axis = (row - relaxation.balance) % 2;
            int hardest = -1;
            double rest = -relaxation.constant(prepared, row);
            for (int i = 0; i < unknowns; i++) {
                if (relaxation.groups[i] == (row - relaxation.balance) / 2) {
                    rest -= candidate[3 * i + axis];
                    hardest = (hardest < 0 || hardness(i) > hardness(hardest)) ? i : hardest;
                }
            }
            candidate[3 * hardest + axis] += rest;
        }
    }

    private double hardness(int unknown) {
        return Dense.dot(candidate, 3 * unknown, candidate, 3 * unknown, 3);
    }

    private void place(double[] x) {
        for (int k = 0; k < candidate.length; k++) {
            if (code.parameterSlots[k] >= 0) {
                x[code.parameterSlots[k]] = candidate[k];
            }
        }
        for (int i = 0; i < unknowns; i++) {
            if (code.excessSlots[i] >= 0) {
                x[code.excessSlots[i]] = excess[i];
            }
        }
    }
}
