package org.almin.proof.internal.sdp;

/**
 * Minimize the largest piece over four-vectors that point forward on their mass shells, subject to further rows. A row's
 * columns are a constant, then E, px, py and pz of each unknown, then for each pair the excess k_i.k_j - m_i m_j. The numbers
 * are overwritten for each event.
 */
public final class ShellProblem {
    /** The pieces, and then the constraints. */
    public final double[][] rows;

    public final double[] masses;

    /**
     * Each unknown is given in a frame of its own, and those differ by a boost along the beam. For each pair, this has the product
     * of the two frames' time axes, and that of the first frame's z axis and the second's time axis.
     */
    public final double[] boosts;

    /** How far rounding may have moved a coefficient, as a share of one plus its size. */
    public double error;

    final boolean[] offShell;
    final int[][] pairs;
    final int[] signs;
    final int pieces;

    /**
     * Makes a problem whose numbers are all zero.
     *
     * @param offShell for each unknown, whether it may also lie above its mass shell
     * @param pairs the two unknowns of each product that occurs
     * @param signs for each row, 1 if it must not be positive, -1 if it must not be negative, and 0 if it must vanish
     */
    public ShellProblem(boolean[] offShell, int[][] pairs, int[] signs, int pieces) {
        this.offShell = offShell;
        this.pairs = pairs;
        this.signs = signs;
        this.pieces = pieces;
        masses = new double[offShell.length];
        boosts = new double[2 * pairs.length];
        rows = new double[signs.length][linearWidth() + pairs.length];
    }

    /** Returns the number of columns before those of the pairs. */
    int linearWidth() {
        return 1 + 4 * masses.length;
    }

    boolean isLinear(int row) {
        return growsWithPairs(row, 1) && growsWithPairs(row, -1);
    }

    boolean isLinearEquation(int row) {
        return row >= pieces && signs[row] == 0 && isLinear(row);
    }

    /** No excess is negative, so such a row, times the side, is at least its linear part. */
    boolean growsWithPairs(int row, int side) {
        for (int column = linearWidth(); column < rows[row].length; column++) {
            if (!(side * rows[row][column] >= 0)) {
                return false;
            }
        }
        return true;
    }
}
