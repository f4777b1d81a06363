package org.almin.proof.internal.sdp;

import java.util.Arrays;
import java.util.List;

/**
 * Minimize the largest piece over four-vectors that point forward on their mass shells, subject to further rows. A row's
 * columns are a constant, then E, px, py and pz of each unknown, then for each pair the excess k_i.k_j - m_i m_j.
 *
 * @param rows the pieces, and then the constraints
 * @param signs for each row, 1 if it must not be positive, -1 if it must not be negative, and 0 if it must vanish
 * @param error how far rounding may have moved a coefficient, as a share of one plus its size
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ShellProblem(double[] masses, List<Pair> pairs, double[][] rows, int[] signs, int pieces, double error) {
    /**
     * Two unknowns whose product occurs. Each is given in a frame of its own, and those differ by a boost along the beam.
     *
     * @param cosh the product of the two frames' time axes
     * @param sinh the product of the first frame's z axis and the second's time axis
     */
    public record Pair(int first, int second, double cosh, double sinh) {}

    /** Returns the number of columns before those of the pairs. */
    int linearWidth() {
        return 1 + 4 * masses.length;
    }

    boolean isLinear(double[] row) {
        return Arrays.stream(row, linearWidth(), row.length).allMatch(coefficient -> coefficient == 0);
    }
}
