package org.almin.root.internal.rntuple;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.root.internal.file.Unreadable;
import org.almin.root.internal.rntuple.FieldPath.Form;
import org.almin.root.internal.rntuple.FieldPath.Step;
import org.almin.tables.CellType;
import org.almin.tables.Field;
import org.almin.tables.Kind;
import org.jspecify.annotations.Nullable;

/** The tree of fields, flattened into leaves. Members are named as in "Jet.pt"; a projected field is like any other. */
final class Schema {
    private static final int PLAIN = 0;
    private static final int COLLECTION = 1;
    private static final int RECORD = 2;
    private static final int REPETITIVE = 1;
    private static final Pattern SIZED_INTEGER = Pattern.compile("std::(u?int(?:8|16|32|64))_t");
    /** Fields that nest deeper than this are not followed, so that no file can overflow the stack. */
    private static final int DEEPEST = 100;

    /** A field; its length is negative unless it is an array. */
    private record Node(
            String name, String type, int parent, int role, long length, List<Node> children, List<Integer> columns) {
        static Node read(ByteBuffer in) {
            in.getLong(); // The versions of the field and of its type.
            int parent = in.getInt();
            int role = in.getShort();
            boolean repetitive = (in.getShort() & REPETITIVE) != 0;
            String name = Frame.string(in);
            String type = Frame.string(in);
            Frame.string(in); // The type's alias
            Frame.string(in); // and the description.
            long length = repetitive ? in.getLong() : -1;
            Unreadable.check(!repetitive || length >= 0, "an array has a negative length");
            return new Node(name, type, parent, role, length, new ArrayList<>(), new ArrayList<>());
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final List<Encoding> columns = new ArrayList<>();
    private final List<FieldPath> leaves = new ArrayList<>();

    /** Reads the description in the header, and the extension with what was added while the file was written. */
    Schema(ByteBuffer header, ByteBuffer extension) {
        add(header);
        if (extension.hasRemaining()) {
            add(extension);
        }
        List<Node> top = new ArrayList<>();
        for (int id = 0; id < nodes.size(); id++) {
            Node node = nodes.get(id);
            (node.parent == id ? top : node(node.parent).children).add(node);
        }
        top.forEach(node -> visit(node, node.name, List.of(), 0));
    }

    List<FieldPath> leaves() {
        return leaves;
    }

    List<Encoding> columns() {
        return columns;
    }

    private void add(ByteBuffer in) {
        Frame.records(in).forEach(field -> nodes.add(Node.read(field)));
        for (ByteBuffer column : Frame.records(in)) {
            Encoding encoding = Encoding.read(column);
            node(encoding.field()).columns.add(columns.size());
            columns.add(encoding);
        }
        for (ByteBuffer alias : Frame.records(in)) {
            int column = alias.getInt();
            Unreadable.check(column >= 0 && column < columns.size(), "an alias names a column that is not there");
            node(alias.getInt()).columns.add(column);
        }
    }

    private Node node(int id) {
        Unreadable.check(id >= 0 && id < nodes.size(), "its description names a field that is not there");
        return nodes.get(id);
    }

    private void visit(Node node, String name, List<Step> above, int nesting) {
        List<Step> steps = node.length < 0 ? above : with(above, new Step(Form.ARRAY, node.length, List.of()));
        boolean wraps = node.children.size() == 1 && nesting < DEEPEST;
        if (node.role == RECORD && nesting < DEEPEST) {
            for (Node member : node.children) {
                boolean baseClass = member.name.startsWith(":");
                visit(member, baseClass ? name : name + "." + member.name, steps, nesting + 1);
            }
        } else if (node.role == COLLECTION && wraps && has(node, List.of(Schema::isOffset))) {
            boolean optional = node.type.startsWith("std::optional<") || node.type.startsWith("std::unique_ptr<");
            Step step = step(optional ? Form.OPTIONAL : Form.COLLECTION, node);
            visit(node.children.get(0), name, with(steps, step), nesting + 1);
        } else if (node.role == PLAIN && wraps && node.columns.isEmpty()) {
            visit(node.children.get(0), name, steps, nesting + 1);
        } else {
            leaves.add(leaf(node, name, steps));
        }
    }

    private FieldPath leaf(Node node, String name, List<Step> above) {
        int depth = (int)
                above.stream().filter(step -> step.form() != Form.OPTIONAL).count();
        Form form = node.role == PLAIN ? form(node) : null;
        if (form == null) {
            return new FieldPath(
                    new Field(name, Kind.NUMBER, depth, ""),
                    CellType.of(Kind.NUMBER),
                    List.of(),
                    Names.brief(node.type));
        }
        CellType.Primitive type = switch (form) {
            case STRING -> CellType.Primitive.TEXT;
            case FLOAT -> CellType.Primitive.FLOAT;
            case DOUBLE -> CellType.Primitive.DOUBLE;
            default -> integer(node.type);
        };
        return new FieldPath(
                new Field(name, type.kind(), depth, ""),
                new CellType(type, depth < above.size()),
                with(above, step(form, node)),
                "");
    }

    private static CellType.Primitive integer(String type) {
        Matcher sized = SIZED_INTEGER.matcher(type);
        return sized.matches()
                ? CellType.Primitive.valueOf(sized.group(1).toUpperCase(Locale.ROOT))
                : type.equals("bool") ? CellType.Primitive.BOOLEAN : CellType.Primitive.INT64;
    }

    private @Nullable Form form(Node node) {
        if (has(node, List.of(Encoding::isReal))) {
            boolean wide = node.columns.stream().anyMatch(id -> columns.get(id).type() == Encoding.Type.DOUBLE);
            return wide || node.type.equals("double") ? Form.DOUBLE : Form.FLOAT;
        }
        if (has(node, List.of(Encoding::isInteger))) {
            return node.type.equals("std::uint64_t") ? Form.UNSIGNED_LONG : Form.INTEGER;
        }
        if (has(node, List.of(Schema::isOffset))) {
            return Form.CARDINALITY;
        }
        return has(node, List.of(Schema::isOffset, column -> column.isInteger() && column.bits() == Byte.SIZE))
                ? Form.STRING
                : null;
    }

    /** Tells whether each representation of a field has exactly such columns. */
    private boolean has(Node node, List<Predicate<Encoding>> expected) {
        for (List<Integer> ids : representations(node)) {
            if (ids.size() != expected.size()
                    || !IntStream.range(0, ids.size())
                            .allMatch(i -> expected.get(i).test(columns.get(ids.get(i))))) {
                return false;
            }
        }
        return !node.columns.isEmpty();
    }

    private Step step(Form form, Node node) {
        return new Step(form, 1, representations(node));
    }

    private List<List<Integer>> representations(Node node) {
        Map<Integer, List<Integer>> sets = node.columns.stream()
                .collect(Collectors.groupingBy(
                        id -> columns.get(id).representation(), TreeMap::new, Collectors.toList()));
        return List.copyOf(sets.values());
    }

    private static boolean isOffset(Encoding column) {
        return column.type() == Encoding.Type.OFFSET;
    }

    private static List<Step> with(List<Step> steps, Step step) {
        return Stream.concat(steps.stream(), Stream.of(step)).toList();
    }
}
