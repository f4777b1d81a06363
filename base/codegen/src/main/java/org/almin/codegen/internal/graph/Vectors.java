package org.almin.codegen.internal.graph;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Linear algebra on nodes. */
public final class Vectors {
    private Vectors() {}

    public static Node[] of(int length, IntFunction<Node> entry) {
        Node[] vector = new Node[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    /** Cuts a matrix into its rows. */
    public static Node[][] rows(Node[] matrix, int width) {
        Node[][] rows = new Node[matrix.length / width][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(matrix, row * width, row * width + width));
        return rows;
    }

    /** Combines one or more terms in pairs, so that a processor can work on several at once. */
    public static Node fold(Op op, Node... terms) {
        return terms.length == 1
                ? terms[0]
                : fold(op, Arrays.copyOf(terms, terms.length / 2))
                        .apply(op, fold(op, Arrays.copyOfRange(terms, terms.length / 2, terms.length)));
    }

    /** Takes as many entries as the first vector has, which is one or more. */
    public static Node dot(Node[] a, Node[] b) {
        return fold(Op.ADD, of(a.length, i -> a[i].times(b[i])));
    }

    public static Node[] multiply(Node[][] matrix, Node[] vector) {
        return of(matrix.length, row -> dot(matrix[row], vector));
    }

    /** Returns x plus the sum of each weight times its row. */
    public static Node[] combine(Node[] x, Node[] weights, Node[]... rows) {
        return weights.length == 0
                ? x
                : of(x.length, j -> x[j].plus(dot(weights, of(weights.length, row -> rows[row][j]))));
    }
}
