package org.almin.codegen.internal.graph;

import java.util.function.BiFunction;
import java.util.function.BinaryOperator;

/** The factorisation L D L' of a symmetric matrix of nodes. Code without branches cannot stop at a bad pivot. */
public final class Factors {
    /** The entries of D, before the guard. */
    public final Node[] pivots;

    private final Node[][] lower;
    private final Node[] inversePivots;

    /**
     * Factors a matrix, reading its lower triangle.
     *
     * @param guard gives the pivot to use, from the one found and the matrix's diagonal entry
     */
    public Factors(Node[][] matrix, BinaryOperator<Node> guard) {
        this((pivot, row) -> guard.apply(pivot, matrix[row][row]), matrix);
    }

    private Factors(BiFunction<Node, Integer, Node> guard, Node[][] matrix) {
        int order = matrix.length;
        pivots = new Node[order];
        inversePivots = new Node[order];
        lower = new Node[order][];
        for (int i = 0; i < order; i++) {
            Node[] row = matrix[i].clone();
            lower[i] = new Node[i];
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k < j; k++) {
                    row[j] = row[j].minus(row[k].times(lower[j][k]));
                }
                if (j < i) {
                    lower[i][j] = row[j].times(inversePivots[j]);
                }
            }
            pivots[i] = row[i];
            inversePivots[i] = guard.apply(row[i], i).inverse();
        }
    }

    /** The same with a guard that is told the pivot's row. */
    static Factors of(Node[][] matrix, BiFunction<Node, Integer, Node> guard) {
        return new Factors(guard, matrix);
    }

    /** Returns the solution of A x = b. */
    public Node[] solve(Node[] b) {
        Node[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < i; j++) {
                x[i] = x[i].minus(lower[i][j].times(x[j]));
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = x[i].times(inversePivots[i]);
            for (int j = x.length - 1; j > i; j--) {
                x[i] = x[i].minus(lower[j][i].times(x[j]));
            }
        }
        return x;
    }
}
