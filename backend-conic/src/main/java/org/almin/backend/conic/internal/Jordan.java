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
        return a[0].times(b[0]).minus(tails(a, b));
    }

    /** Returns the scalar product of all entries but the first. */
    static Node tails(Node[] a, Node[] b) {
        Node sum = a[0].graph.constant(0);
        for (int i = 1; i < a.length; i++) {
            sum = sum.plus(a[i].times(b[i]));
        }
        return sum;
    }

    static Node[] times(Node[] a, Node factor) {
        return Vectors.of(a.length, i -> a[i].times(factor));
    }

    /** Returns the Jordan product a ∘ b. Its first entry is a·b, and the others are those of a[0] b + b[0] a. */
    static Node[] product(Node[] a, Node[] b) {
        return Vectors.of(a.length, i -> a[0].times(b[i]).plus(i == 0 ? tails(a, b) : a[i].times(b[0])));
    }

    /** Returns the w with s ∘ w = v, given 1 / (s' J s) and 1 / s[0]. */
    static Node[] quotient(Node[] v, Node[] s, Node inverseSquare, Node inverseFirst) {
        Node first = v.length == 1 ? v[0].times(inverseFirst) : minkowski(s, v).times(inverseSquare);
        return Vectors.of(
                v.length, i -> i == 0 ? first : v[i].minus(first.times(s[i])).times(inverseFirst));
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
