package org.almin.backend.conic.internal;

import java.util.Arrays;
import org.almin.codegen.internal.graph.Node;

/** The factorisation L U of a square matrix of nodes, in a fixed order, which keeps its zeros. */
final class LuFactors {
    /** Added to a pivot, as a share of its diagonal entry. It is rounding's size, and lets redundant equations through. */
    private static final double REGULARISATION = 1e-15;

    /** L below the diagonal, the inverse of each pivot on it, and U above. */
    private final Node[][] entries;

    LuFactors(Node[][] matrix) {
        entries = Arrays.stream(matrix).map(Node[]::clone).toArray(Node[][]::new);
        for (int k = 0; k < entries.length; k++) {
            entries[k][k] = entries[k][k]
                    .plus(matrix[k][k].times(REGULARISATION))
                    .plus(Double.MIN_NORMAL)
                    .inverse();
            for (int i = k + 1; i < entries.length; i++) {
                entries[i][k] = entries[i][k].times(entries[k][k]);
                for (int j = k + 1; j < entries.length; j++) {
                    entries[i][j] = entries[i][j].minus(entries[i][k].times(entries[k][j]));
                }
            }
        }
    }

    /** Returns the entries that are not always zero. */
    Node[] packed() {
        return Arrays.stream(entries)
                .flatMap(Arrays::stream)
                .filter(entry -> !entry.is(0))
                .toArray(Node[]::new);
    }

    /** Takes the factors from where {@link #packed} was stored. */
    LuFactors readFrom(Node[] stored) {
        int next = 0;
        for (Node[] row : entries) {
            for (int j = 0; j < row.length; j++) {
                row[j] = row[j].is(0) ? row[j] : stored[next++];
            }
        }
        return this;
    }

    /** Returns the solution of A x = b. */
    Node[] solve(Node[] b) {
        Node[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < i; j++) {
                x[i] = x[i].minus(entries[i][j].times(x[j]));
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            for (int j = x.length - 1; j > i; j--) {
                x[i] = x[i].minus(entries[i][j].times(x[j]));
            }
            x[i] = x[i].times(entries[i][i]);
        }
        return x;
    }
}
