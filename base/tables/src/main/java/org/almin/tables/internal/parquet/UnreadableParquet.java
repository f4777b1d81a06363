package org.almin.tables.internal.parquet;

/** Says why a part of a file cannot be read, in words that can follow the file's name and the row. */
final class UnreadableParquet extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnreadableParquet(String cause) {
        super(cause);
    }

    static UnreadableParquet damaged(String sign) {
        return new UnreadableParquet("the file is damaged: " + sign);
    }

    static void check(boolean sound, String sign) {
        if (!sound) {
            throw damaged(sign);
        }
    }
}
