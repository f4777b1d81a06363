package org.almin.root.internal.ttree;

import org.almin.tables.Column;
import org.almin.tables.Kind;
import org.jspecify.annotations.Nullable;

/** How a column lies within the entries of its branch. */
sealed interface Placement permits Layout, MemberPath {
    /** Returns the type of the numbers, or null for strings. */
    @Nullable
    Scalar scalar();

    /** Returns the levels of lists. */
    int depth();

    /** Decodes some entries, counted from the basket's first. The kind is what the caller will use them as. */
    Column decode(Kind use, Basket basket, int first, int size);

    default Kind kind() {
        Scalar scalar = scalar();
        return scalar == null ? Kind.TEXT : scalar.isInteger() ? Kind.INTEGER : Kind.NUMBER;
    }
}
