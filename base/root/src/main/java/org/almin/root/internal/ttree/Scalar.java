package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
import org.almin.tables.CellType;
import org.jspecify.annotations.Nullable;

/** How one number is stored. */
sealed interface Scalar permits Scalar.Plain, Packed {
    /** Returns the number of bytes. */
    int width();

    /** Returns the number at a position. */
    double number(ByteBuffer in, int at);

    /** Returns the number at a position, exactly if it is an integer. */
    default long integer(ByteBuffer in, int at) {
        return (long) number(in, at);
    }

    default boolean isInteger() {
        return false;
    }

    /** Tells whether it is a float in C++, whose digits beyond those of a float mean nothing. */
    boolean isFloat();

    default CellType.Primitive primitive() {
        return isFloat() ? CellType.Primitive.FLOAT : CellType.Primitive.DOUBLE;
    }

    /** Returns the type with a streamer info's code. The comment may hold a range. */
    static @Nullable Scalar ofCode(int code, String comment) {
        return switch (code) {
            case 1 -> Plain.INT8;
            case 2 -> Plain.INT16;
            case 3, 6 -> Plain.INT32;
            case 4, 16 -> Plain.INT64;
            case 5 -> Plain.FLOAT;
            case 8 -> Plain.DOUBLE;
            case 9 -> Packed.of(false, comment);
            case 11 -> Plain.UINT8;
            case 12 -> Plain.UINT16;
            case 13 -> Plain.UINT32;
            case 14, 17 -> Plain.UINT64;
            case 18 -> Plain.BOOL;
            case 19 -> Packed.of(true, comment);
            default -> null;
        };
    }

    /** Returns the type of a class of leaf. The title may hold a range. */
    static @Nullable Scalar ofLeaf(String className, boolean unsigned, String title) {
        return switch (className) {
            case "TLeafO" -> Plain.BOOL;
            case "TLeafB" -> unsigned ? Plain.UINT8 : Plain.INT8;
            case "TLeafS" -> unsigned ? Plain.UINT16 : Plain.INT16;
            case "TLeafI" -> unsigned ? Plain.UINT32 : Plain.INT32;
            case "TLeafL", "TLeafG" -> unsigned ? Plain.UINT64 : Plain.INT64;
            case "TLeafF" -> Plain.FLOAT;
            case "TLeafD" -> Plain.DOUBLE;
            case "TLeafF16" -> Packed.of(true, title);
            case "TLeafD32" -> Packed.of(false, title);
            default -> null;
        };
    }

    /** Returns the type with a name in C++. */
    static @Nullable Scalar ofName(String name) {
        return switch (name) {
            case "bool", "Bool_t" -> Plain.BOOL;
            case "char", "signed char", "Char_t", "int8_t" -> Plain.INT8;
            case "unsigned char", "UChar_t", "uint8_t" -> Plain.UINT8;
            case "short", "Short_t", "int16_t" -> Plain.INT16;
            case "unsigned short", "UShort_t", "uint16_t" -> Plain.UINT16;
            case "int", "Int_t", "int32_t" -> Plain.INT32;
            case "unsigned int", "unsigned", "UInt_t", "uint32_t" -> Plain.UINT32;
            case "long", "long long", "Long_t", "Long64_t", "int64_t" -> Plain.INT64;
            case "unsigned long", "unsigned long long", "ULong_t", "ULong64_t", "uint64_t", "size_t" -> Plain.UINT64;
            case "float", "Float_t" -> Plain.FLOAT;
            case "double", "Double_t" -> Plain.DOUBLE;
            case "Float16_t" -> Packed.of(true, "");
            case "Double32_t" -> Packed.of(false, "");
            default -> null;
        };
    }

    /** The types that are stored as they are, with the high byte first. */
    enum Plain implements Scalar {
        BOOL(1),
        INT8(1),
        UINT8(1),
        INT16(2),
        UINT16(2),
        INT32(4),
        UINT32(4),
        INT64(8),
        UINT64(8),
        FLOAT(4),
        DOUBLE(8);

        private final int width;

        Plain(int width) {
            this.width = width;
        }

        @Override
        public int width() {
            return width;
        }

        @Override
        public boolean isInteger() {
            return this != FLOAT && this != DOUBLE;
        }

        @Override
        public CellType.Primitive primitive() {
            return this == BOOL ? CellType.Primitive.BOOLEAN : CellType.Primitive.valueOf(name());
        }

        @Override
        public boolean isFloat() {
            return this == FLOAT;
        }

        @Override
        public double number(ByteBuffer in, int at) {
            return switch (this) {
                case FLOAT -> in.getFloat(at);
                case DOUBLE -> in.getDouble(at);
                case UINT64 ->
                    Integer.toUnsignedLong(in.getInt(at)) * 0x1p32
                            + Integer.toUnsignedLong(in.getInt(at + Integer.BYTES));
                default -> (double) integer(in, at);
            };
        }

        @Override
        public long integer(ByteBuffer in, int at) {
            return switch (this) {
                case BOOL -> in.get(at) == 0 ? 0 : 1;
                case INT8 -> in.get(at);
                case UINT8 -> in.get(at) & 0xff;
                case INT16 -> in.getShort(at);
                case UINT16 -> in.getChar(at);
                case INT32 -> in.getInt(at);
                case UINT32 -> Integer.toUnsignedLong(in.getInt(at));
                case INT64, UINT64 -> in.getLong(at);
                case FLOAT, DOUBLE -> (long) number(in, at);
            };
        }
    }
}
