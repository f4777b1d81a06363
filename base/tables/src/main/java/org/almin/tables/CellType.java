package org.almin.tables;

/**
 * How a file stores a column, more exactly than its {@link Kind} says. A column that is copied to an output keeps this.
 *
 * @param hasGaps whether a cell may lack its value
 * @since 1.2
 */
public record CellType(Primitive primitive, boolean hasGaps) {
    /** The type of one value. */
    public enum Primitive {
        /** A truth value, which is read as 0 or 1. */
        BOOLEAN(1, false),
        /** A signed integer of 8 bits. */
        INT8(8, true),
        /** An unsigned integer of 8 bits. */
        UINT8(8, false),
        /** A signed integer of 16 bits. */
        INT16(16, true),
        /** An unsigned integer of 16 bits. */
        UINT16(16, false),
        /** A signed integer of 32 bits. */
        INT32(32, true),
        /** An unsigned integer of 32 bits. */
        UINT32(32, false),
        /** A signed integer of 64 bits. */
        INT64(64, true),
        /** An unsigned integer of 64 bits. */
        UINT64(64, false),
        /** A floating-point number of 32 bits. */
        FLOAT(32, true),
        /** A floating-point number of 64 bits. */
        DOUBLE(64, true),
        /** Text. */
        TEXT(0, false);

        private final int bits;
        private final boolean signed;

        Primitive(int bits, boolean signed) {
            this.bits = bits;
            this.signed = signed;
        }

        /** Returns the width, which is 0 for text. */
        public int bits() {
            return bits;
        }

        /** Tells whether a value can be negative. */
        public boolean isSigned() {
            return signed;
        }

        /** Returns the kind of the cells. */
        public Kind kind() {
            return this == TEXT ? Kind.TEXT : this == FLOAT || this == DOUBLE ? Kind.NUMBER : Kind.INTEGER;
        }
    }

    /** Returns the widest type of a kind. */
    public static CellType of(Kind kind) {
        return new CellType(
                switch (kind) {
                    case NUMBER -> Primitive.DOUBLE;
                    case INTEGER -> Primitive.INT64;
                    case TEXT -> Primitive.TEXT;
                },
                true);
    }

    /** Returns a type for the cells of both, as when two files store one column differently. */
    public CellType widened(CellType other) {
        return new CellType(
                primitive == other.primitive ? primitive : common(primitive, other.primitive),
                hasGaps || other.hasGaps);
    }

    private static Primitive common(Primitive a, Primitive b) {
        if (a == Primitive.TEXT || b == Primitive.TEXT) {
            return Primitive.TEXT;
        }
        if (a == Primitive.BOOLEAN || b == Primitive.BOOLEAN) {
            return a == Primitive.BOOLEAN ? b : a;
        }
        if (a.kind() == Kind.NUMBER || b.kind() == Kind.NUMBER) {
            return Primitive.DOUBLE;
        }
        if (a != Primitive.UINT64 && b != Primitive.UINT64) {
            return Primitive.INT64;
        }
        return a.signed || b.signed ? Primitive.TEXT : Primitive.UINT64;
    }
}
