package org.almin.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What many small smooth problems have in common, and where a {@link SmoothBatch} keeps their numbers. Each minimizes a function f
 * subject to equalities c = 0. Row 0 is f, and each further row an equality. A step of 1 in any variable is a large one, and the
 * equalities are of order one.
 *
 * <p>The methods that return an <em>entry</em> say where a number stands. A backend can skip the work for one that is {@link #NONE}.
 *
 * @since 1.2
 */
public final class SmoothShape {
    /** In place of an entry: a derivative that is always zero, or a reach that has no limit. */
    public static final int NONE = -1;

    private final int[][] slopes;
    private final int[][] curvatures;
    private final int[] reaches;
    private final boolean[] measured;
    private int entries;

    /**
     * Describes a shape.
     *
     * @param slopes for each row and variable, whether the derivative can differ from zero
     * @param curvatures the same for the Hessian of the Lagrangian. Only the lower triangle is read
     * @param limited for each variable, whether it has a {@link #reach}
     * @param measured for each variable, whether {@link #isMeasured} holds
     */
    public SmoothShape(boolean[][] slopes, boolean[][] curvatures, boolean[] limited, boolean[] measured) {
        int dimension = measured.length;
        if (dimension == 0
                || slopes.length == 0
                || limited.length != dimension
                || curvatures.length != dimension
                || Arrays.stream(slopes).anyMatch(row -> row.length != dimension)
                || IntStream.range(0, dimension).anyMatch(i -> curvatures[i].length <= i)) {
            throw new IllegalArgumentException(
                    "a shape needs a variable, a row for the objective, and " + dimension + " columns in each table");
        }
        this.measured = measured.clone();
        entries = dimension + 2 * slopes.length - 1;
        this.slopes = Arrays.stream(slopes).map(this::numbered).toArray(int[][]::new);
        this.curvatures = IntStream.range(0, dimension)
                .mapToObj(i -> numbered(Arrays.copyOf(curvatures[i], i + 1)))
                .toArray(int[][]::new);
        reaches = numbered(limited);
    }

    /** Returns the number of variables. */
    public int dimension() {
        return measured.length;
    }

    /** Returns the number of equalities. */
    public int equalities() {
        return slopes.length - 1;
    }

    /** Returns how many entries there are. */
    public int entries() {
        return entries;
    }

    /** Tells whether the objective by itself curves upwards in a variable, as a chi-square does in a measured quantity. */
    public boolean isMeasured(int variable) {
        return measured[variable];
    }

    /** Returns the entry of a variable's value. The backend writes it. */
    public int point(int variable) {
        return Objects.checkIndex(variable, dimension());
    }

    /** Returns the entry of an equality's multiplier y, counted from 0. The backend writes it. The Lagrangian is f plus the sum of y c. */
    public int multiplier(int equality) {
        return dimension() + Objects.checkIndex(equality, equalities());
    }

    /** Returns the entry of a row's value. */
    public int value(int row) {
        return dimension() + equalities() + Objects.checkIndex(row, slopes.length);
    }

    /** Returns the entry of a row's derivative, or {@link #NONE}. */
    public int slope(int row, int variable) {
        return slopes[row][variable];
    }

    /** Returns the entry of a second derivative of the Lagrangian, or {@link #NONE}. */
    public int curvature(int first, int second) {
        return curvatures[Math.max(first, second)][Math.min(first, second)];
    }

    /** Returns the entry that says how far one step should move a variable at most, or {@link #NONE}. */
    public int reach(int variable) {
        return reaches[variable];
    }

    private int[] numbered(boolean[] present) {
        int[] numbers = new int[present.length];
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] = present[k] ? entries++ : NONE;
        }
        return numbers;
    }
}
