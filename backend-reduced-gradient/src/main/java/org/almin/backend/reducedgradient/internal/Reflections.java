package org.almin.backend.reducedgradient.internal;

import java.util.Arrays;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;

/** Householder's factorisation of some rows of nodes, A = [L 0] Q', with Q orthogonal and L lower triangular. */
final class Reflections {
    private final int n;
    private final Node zero;
    /** The rows of L. */
    private final Node[][] lower;
    /** Reflection k takes x to x - mirror (mirror.x) factor. */
    private final Node[][] mirrors;

    private final Node[] factors;
    private final Node[] remainders;

    Reflections(Node[][] rows, int n, Node zero) {
        this.n = n;
        this.zero = zero;
        lower = rows.clone();
        mirrors = new Node[rows.length][];
        factors = new Node[rows.length];
        remainders = new Node[rows.length];
        for (int k = 0; k < rows.length; k++) {
            Node[] mirror = lower[k].clone();
            Arrays.fill(mirror, 0, k, zero);
            remainders[k] = Vectors.dot(mirror, mirror);
            Node length = remainders[k].sqrt().apply(Op.COPY_SIGN, mirror[k]);
            mirror[k] = mirror[k].plus(length);
            mirrors[k] = mirror;
            factors[k] = length.times(mirror[k]).inverse();
            lower[k] = Arrays.copyOf(lower[k], k + 1);
            lower[k][k] = length.negated();
            for (int later = k + 1; later < rows.length; later++) {
                lower[later] = reflect(k, lower[later]);
            }
        }
    }

    /** Returns the squared length of the part of a row that is at right angles to the earlier ones. */
    Node remainder(int row) {
        return remainders[row];
    }

    /** Returns a column of Q. Those after the first, one for each row, are at right angles to all rows. */
    Node[] axis(int column) {
        return turn(Vectors.of(n, j -> zero.plus(j == column ? 1 : 0)));
    }

    /** Returns the shortest vector that has a product of one with this row, and of zero with the others. */
    Node[] inverse(int row) {
        Node[] x = Vectors.of(n, j -> zero);
        for (int k = row; k < lower.length; k++) {
            x[k] = zero.plus(k == row ? 1 : 0).minus(Vectors.dot(lower[k], x)).times(lower[k][k].inverse());
        }
        return turn(x);
    }

    private Node[] turn(Node[] vector) {
        Node[] turned = vector;
        for (int k = mirrors.length - 1; k >= 0; k--) {
            turned = reflect(k, turned);
        }
        return turned;
    }

    private Node[] reflect(int k, Node[] vector) {
        Node share = Vectors.dot(mirrors[k], vector).times(factors[k]);
        return Vectors.of(n, j -> vector[j].minus(share.times(mirrors[k][j])));
    }
}
