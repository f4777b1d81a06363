package org.almin.tables;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * An open file of rows. The caller selects columns once, and then cuts slices, one thread at a time. Any thread decodes
 * a slice, while later ones are being cut and decoded. The caller closes the table when all its slices are decoded.
 *
 * <p>A file that cannot be read on is an {@link IllegalArgumentException} that names it and the cause. It is thrown by
 * {@link #next} or {@link Slice#decode}, after the rows that could be read. A bad cell is only one of the {@link Gaps}.
 *
 * @since 1.1
 */
public interface Table extends AutoCloseable {
    /**
     * A column to read.
     *
     * @param field its index in {@link #fields}
     * @param kind what the caller will use it as. A format follows this where its cells can be read in several ways,
     *     as plain text and booleans can, and otherwise gives the field's own kind
     */
    record Choice(int field, Kind kind) {}

    /** Rows that have been cut from the file, but not yet decompressed or parsed. */
    interface Slice {
        /** Returns the number of rows, which is at least 1. */
        int size();

        /** Returns the rows, with one column for each choice. It is called at most once, on any thread. */
        Block decode();

        /** Like {@link #decode()}, but for only these rows of the slice, in rising order. */
        default Block decode(int[] rows) {
            return decode().pick(rows);
        }

        /**
         * Like {@link #decode()}, but a column may be decoded only when the block is first asked for it, so that one which is never needed is
         * not even read. That call may then be the one that throws. One thread uses the block, and only while the table is open.
         *
         * @since 1.2
         */
        default Block decodeOnDemand() {
            return decode();
        }

        /**
         * The same for only these rows of the slice, in rising order.
         *
         * @since 1.2
         */
        default Block decodeOnDemand(int[] rows) {
            return decode(rows);
        }
    }

    /** Returns the file's name, for messages. */
    String name();

    /** Returns the name of the file's format, such as "TTree" or "Parquet". */
    default String format() {
        return "table";
    }

    /** Returns the names of all tables in the file, if its format holds several, as a ROOT file holds trees. */
    default List<String> trees() {
        return List.of();
    }

    /** Returns which of the {@link #trees} this is, or an empty string. */
    default String tree() {
        return "";
    }

    /** Returns all columns, including any that the format cannot decode; selecting one of those is the error. */
    List<Field> fields();

    /**
     * Tells how the file stores one of the {@link #fields}, or the elements of its lists.
     *
     * @since 1.2
     */
    default CellType cellType(int field) {
        return CellType.of(fields().get(field).kind());
    }

    /**
     * Returns the type of one of the {@link #fields} if the format cannot decode it.
     *
     * @since 1.2
     */
    default Optional<String> unreadType(int field) {
        return Optional.empty();
    }

    /** Says which columns the blocks will have, in their order. A field may be chosen more than once. */
    void select(List<Choice> choices);

    /** Cuts up to this many rows, or returns null at the end. Other threads wait meanwhile, so it does little. */
    @Nullable
    Slice next(int most);

    /**
     * Passes over rows without decoding them, after {@link #select} and in place of {@link #next}. A format that can
     * jump does not read them either.
     *
     * @return how many were passed, which is fewer only at the end
     */
    default long skip(long rows) {
        int stride = 1024; // A slice of text holds its bytes, so it is kept small.
        long passed = 0;
        while (passed < rows) {
            Slice slice = next((int) Math.min(stride, rows - passed));
            if (slice == null) {
                break;
            }
            passed += slice.size();
        }
        return passed;
    }

    /** Returns the number of rows, if the format knows it without reading them. */
    default OptionalLong rows() {
        return OptionalLong.empty();
    }

    /** Returns a rough number of rows, by which a job can tell whether it is short or long. */
    default OptionalLong estimatedRows() {
        return rows();
    }

    /** Returns the share of the rows that has been cut, from 0 to 1, or NaN if it is not known. Any thread may ask. */
    double progress();

    /**
     * Returns the first of the fields, without those that it takes from other tables, such as a tree's friends.
     *
     * @since 1.2
     */
    default List<Field> ownFields() {
        return fields();
    }

    /** Returns what the user should be told about the file, once it is read. */
    default List<String> notes() {
        return List.of();
    }

    @Override
    void close();
}
