package org.almin.tables.internal.parquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/**
 * A leaf of the schema's tree, which is what Parquet stores as a column.
 *
 * @param name the fields on its path, joined by underscores
 * @param definedLevel the definition level of a value that is not null
 * @param cellLevels for each depth from 0, the definition level from which there is a cell at that depth: a row, an
 *     element of its list, and so on. A null element, or a field of a null record, is such a cell
 */
record SchemaLeaf(String name, SchemaElement element, int definedLevel, int[] cellLevels) {
    /** The levels that writers put around a list's elements. */
    private static final Set<String> WRAPPERS = Set.of("list", "element", "item", "array", "bag", "array_element");
    /** No real schema is nested this deeply, and a damaged one must not overflow the stack. */
    private static final int DEEPEST = 200;

    /** Returns the leaves of a schema, which lists its tree depth first. */
    static List<SchemaLeaf> allOf(List<SchemaElement> schema) {
        Iterator<SchemaElement> rest = schema.iterator();
        List<SchemaLeaf> leaves = new ArrayList<>();
        new SchemaLeaf("", rest.next(), 0, new int[1]).collect(rest, leaves, 0);
        return leaves;
    }

    private void collect(Iterator<SchemaElement> rest, List<SchemaLeaf> leaves, int nesting) {
        UnreadableParquet.check(nesting < DEEPEST, "its schema has no end");
        for (int i = 0; i < element.getNum_children(); i++) {
            SchemaLeaf child = child(rest.next(), nesting == 0);
            if (child.element.getNum_children() == 0 && child.element.isSetType()) {
                leaves.add(child);
            }
            child.collect(rest, leaves, nesting + 1);
        }
    }

    private SchemaLeaf child(SchemaElement field, boolean top) {
        FieldRepetitionType repetition = field.getRepetition_type();
        int level = definedLevel + (repetition == FieldRepetitionType.REQUIRED ? 0 : 1);
        int[] levels = cellLevels;
        if (repetition == FieldRepetitionType.REPEATED) {
            levels = Arrays.copyOf(cellLevels, cellLevels.length + 1);
            levels[cellLevels.length] = level;
        }
        String own = field.getName();
        return new SchemaLeaf(top ? own : WRAPPERS.contains(own) ? name : name + "_" + own, field, level, levels);
    }

    /** Returns how many lists lie on its path, which is its highest repetition level. */
    int depth() {
        return cellLevels.length - 1;
    }

    Type type() {
        return element.getType();
    }

    /** Returns the bytes of a plain value, or 0 if that is no fixed number. */
    int width() {
        return switch (type()) {
            case INT32, FLOAT -> Integer.BYTES;
            case INT64, DOUBLE -> Long.BYTES;
            case INT96 -> Long.BYTES + Integer.BYTES;
            case FIXED_LEN_BYTE_ARRAY -> element.getType_length();
            default -> 0;
        };
    }
}
