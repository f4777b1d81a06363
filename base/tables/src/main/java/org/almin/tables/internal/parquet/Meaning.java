package org.almin.tables.internal.parquet;

import java.util.Map;
import java.util.Objects;
import org.almin.tables.CellType;
import org.almin.tables.Kind;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;

/** What a column's stored values stand for. Dates and times are the whole numbers that the file stores. */
enum Meaning {
    BOOLEAN(Kind.INTEGER),
    INT32(Kind.INTEGER),
    UINT32(Kind.INTEGER),
    INT64(Kind.INTEGER),
    UINT64(Kind.INTEGER),
    INT96(Kind.INTEGER),
    HALF(Kind.NUMBER),
    FLOAT(Kind.NUMBER),
    DOUBLE(Kind.NUMBER),
    DECIMAL(Kind.NUMBER),
    STRING(Kind.TEXT),
    UUID(Kind.TEXT);

    private static final Map<ConvertedType, CellType.Primitive> NARROW = Map.of(
            ConvertedType.INT_8,
            CellType.Primitive.INT8,
            ConvertedType.UINT_8,
            CellType.Primitive.UINT8,
            ConvertedType.INT_16,
            CellType.Primitive.INT16,
            ConvertedType.UINT_16,
            CellType.Primitive.UINT16);

    private final Kind kind;

    Meaning(Kind kind) {
        this.kind = kind;
    }

    Kind kind() {
        return kind;
    }

    static CellType.Primitive primitive(SchemaElement element) {
        return switch (of(element)) {
            case BOOLEAN -> CellType.Primitive.BOOLEAN;
            case INT32 -> narrow(element);
            case UINT32 -> narrow(element) == CellType.Primitive.INT32 ? CellType.Primitive.UINT32 : narrow(element);
            case INT64, INT96 -> CellType.Primitive.INT64;
            case UINT64 -> CellType.Primitive.UINT64;
            case HALF, FLOAT -> CellType.Primitive.FLOAT;
            case DOUBLE, DECIMAL -> CellType.Primitive.DOUBLE;
            case STRING, UUID -> CellType.Primitive.TEXT;
        };
    }

    private static CellType.Primitive narrow(SchemaElement element) {
        return NARROW.getOrDefault(
                Objects.requireNonNullElse(element.getConverted_type(), ConvertedType.INT_32),
                CellType.Primitive.INT32);
    }

    /** Older writers give only the converted type, and newer ones the logical type as well. */
    static Meaning of(SchemaElement element) {
        LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
        ConvertedType converted = element.getConverted_type();
        if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
            return DECIMAL;
        }
        boolean unsigned = logical.isSetINTEGER()
                ? !logical.getINTEGER().isIsSigned()
                : converted == ConvertedType.UINT_32 || converted == ConvertedType.UINT_64;
        return switch (element.getType()) {
            case BOOLEAN -> BOOLEAN;
            case INT32 -> unsigned ? UINT32 : INT32;
            case INT64 -> unsigned ? UINT64 : INT64;
            case FLOAT -> FLOAT;
            case DOUBLE -> DOUBLE;
            case INT96 -> INT96;
            case BYTE_ARRAY -> STRING;
            case FIXED_LEN_BYTE_ARRAY -> logical.isSetFLOAT16() ? HALF : logical.isSetUUID() ? UUID : STRING;
        };
    }
}
