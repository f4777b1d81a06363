package org.almin.root.internal.ttree;

import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A column of a tree.
 *
 * @param name the name that it is looked up by
 * @param branch the branch that holds its bytes
 * @param layout where they are in an entry, or null if it cannot be read
 * @param type what it holds, for the message that it cannot be read
 */
record Leaf(String name, Streamed branch, @Nullable Placement layout, String type) {
    Field field() {
        return layout == null ? new Field(name, Kind.NUMBER) : new Field(name, layout.kind(), layout.depth(), "");
    }

    Leaf named(String other) {
        return new Leaf(other, branch, layout, type);
    }
}
