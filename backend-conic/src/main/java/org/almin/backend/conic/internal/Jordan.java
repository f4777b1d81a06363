package org.almin.backend.conic.internal;

import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;

/** The algebra of one Lorentz cone. J is diag(1, -1, ..., -1), and e is (1, 0, ..., 0). */
final class Jordan {
    private Jordan() {}

    /** Returns J a. */
    static Node[] reflected(Node[] a) {
        return Vectors.of(a.length, i -> i == 0 ? a[i] : a[i].negated());
    }

    /** Returns a' J b. */
    static Node minkowski(Node[] a, Node[] b) {
        return Vectors.dot(a, reflected(b));
    }

    static Node[] times(Node[] a, Node factor) {
        return Vectors.of(a.length, i -> a[i].times(factor));
    }

    /** Returns the triple product {a, b, c} = (b·c) a + (a·b) c - (a' J c) J b, given the three products. */
    static Node[] triple(Node[] a, Node[] b, Node[] c, Node bc, Node ab, Node ac) {
        Node[] mirrored = reflected(b);
        return Vectors.of(a.length, i -> a[i].times(bc).plus(c[i].times(ab)).minus(mirrored[i].times(ac)));
    }

    /**
     * Returns 1 over the length of the step from a point inside the cone to its surface. It is not positive if the
     * direction never gets there.
     *
     * @param inverseSquare 1 / (point' J point)
     */
    static Node inverseStepToBoundary(Node[] point, Node[] direction, Node inverseSquare) {
        Node along = minkowski(point, direction).times(inverseSquare);
        if (point.length == 1) {
            return along.negated();
        }
        // Only rounding can make this negative.
        Node discriminant =
                along.squared().minus(minkowski(direction, direction).times(inverseSquare));
        return discriminant.apply(Op.ABS).sqrt().minus(along);
    }
}
