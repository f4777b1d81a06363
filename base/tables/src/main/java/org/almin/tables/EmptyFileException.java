package org.almin.tables;

/**
 * A file holds no table: it has no bytes, say, or it is a ROOT file without the wanted tree. A job on many files passes
 * over such a one.
 *
 * @since 1.2
 */
public final class EmptyFileException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the file. */
    public EmptyFileException(String message) {
        super(message);
    }
}
