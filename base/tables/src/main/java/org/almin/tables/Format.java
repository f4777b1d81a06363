package org.almin.tables;

import java.io.IOException;
import java.util.List;

/**
 * A file format. {@link java.util.ServiceLoader} finds it, so it needs a public constructor without arguments. Every
 * job makes one of each format, which therefore loads its libraries only when it opens a file.
 *
 * @since 1.1
 */
public interface Format {
    /** Tells from {@link Input#head} whether a file is of this format. */
    boolean reads(Input input);

    /** Opens a file that this format reads. The table takes over the input, and closes it. */
    Table open(Input input, Wanted wanted);

    /** Tells from {@link Target#hasExtension} whether an output should have this format. */
    default boolean writes(Target target) {
        return false;
    }

    /** Starts an output that this format writes. The fields have different names. */
    default TableWriter create(Target target, List<Field> fields) throws IOException {
        throw new IllegalArgumentException(target.name() + ": this format can only be read");
    }

    /**
     * Starts an output in which each field has a type of its kind. A format without such types need not override this.
     *
     * @since 1.2
     */
    default TableWriter create(Target target, List<Field> fields, List<CellType> types) throws IOException {
        return create(target, fields);
    }

    /** Tells whether to ask this format only after all others, as for plain text, which has no signature. */
    default boolean isFallback() {
        return false;
    }
}
