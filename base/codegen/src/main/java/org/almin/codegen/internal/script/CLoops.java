package org.almin.codegen.internal.script;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.almin.codegen.internal.bytecode.Store;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;

/**
 * Prints one routine as loops over the lanes. A call of the C library keeps a loop from being vectorised, and unless the compiler is told
 * to forget errno so does a root. So these get loops of their own, between those of the arithmetic, and values pass on through an array t.
 */
final class CLoops {
    private static final Set<Op> ARITHMETIC = EnumSet.of(
            Op.CONSTANT,
            Op.INPUT,
            Op.ADD,
            Op.SUBTRACT,
            Op.MULTIPLY,
            Op.DIVIDE,
            Op.NEGATE,
            Op.GATE,
            Op.SCALE,
            Op.MIN,
            Op.MAX,
            Op.ABS,
            Op.SIGNUM,
            Op.COPY_SIGN);

    private final List<Store> stores;
    private final int[] firstEntries;
    private final List<Node> nodes;

    /** The loop that computes each operation: an even one for arithmetic, and otherwise an odd one. */
    private final Map<Node, Integer> loopOf = new HashMap<>();

    /** The row of t for each value that a later loop reads. */
    private final Map<Node, Integer> rows = new HashMap<>();

    private final StringBuilder text = new StringBuilder();

    /** Takes the entry of w at which each of the routine's arrays begins. */
    CLoops(List<Store> stores, int[] firstEntries) {
        this.stores = stores;
        this.firstEntries = firstEntries;
        nodes = Graph.closure(stores.stream().map(Store::node).toList()).stream()
                .filter(node -> node.op.arity > 0)
                .toList();
        int last = 0;
        for (Node node : nodes) {
            int ready = Math.max(loopOf.getOrDefault(node.left, 0), loopOf.getOrDefault(node.right, 0));
            int loop = ARITHMETIC.contains(node.op) == (ready % 2 == 0) ? ready : ready + 1;
            loopOf.put(node, loop);
            last = Math.max(last, loop + loop % 2);
        }
        postpone(last);
        if (!rows.isEmpty()) {
            text.append("    double t[" + rows.size() + "][ALMIN_LANES];\n");
        }
        for (int loop = 0; loop <= last; loop++) {
            print(loop, loop == last ? stores : List.of());
        }
    }

    String text() {
        return text.toString();
    }

    /** Returns the shortest decimal that is read back as the very same number, on every Java alike. */
    static String literal(double number) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "ALMIN_NAN" : number > 0 ? "HUGE_VAL" : "(-HUGE_VAL)";
        }
        BigDecimal exact = new BigDecimal(number);
        String digits = IntStream.iterate(1, count -> count + 1)
                .mapToObj(count -> exact.round(new MathContext(count)))
                .filter(rounded -> Double.parseDouble(rounded.toString()) == number)
                .findFirst()
                .orElseThrow()
                .toString();
        String decimal = digits.matches("-?\\d+") ? digits + ".0" : digits;
        return number < 0 ? "(" + decimal + ")" : decimal;
    }

    /** Moves the arithmetic to the last loop that is early enough, and finds what has to pass between the loops. */
    private void postpone(int last) {
        Map<Node, IntSummaryStatistics> uses = new HashMap<>();
        Function<Node, IntSummaryStatistics> usesOf =
                node -> uses.computeIfAbsent(node, unused -> new IntSummaryStatistics());
        stores.forEach(store -> usesOf.apply(store.node()).accept(last));
        for (int k = nodes.size() - 1; k >= 0; k--) {
            Node node = nodes.get(k);
            int loop =
                    ARITHMETIC.contains(node.op) ? usesOf.apply(node).getMin() / 2 * 2 : loopOf.getOrDefault(node, 0);
            loopOf.put(node, loop);
            if (usesOf.apply(node).getMax() > loop) {
                rows.put(node, rows.size());
            }
            usesOf.apply(node.left).accept(loop);
            usesOf.apply(node.right).accept(loop);
        }
    }

    /** All values are computed before any is stored, as a draft promises. */
    private void print(int loop, List<Store> due) {
        Map<Node, String> names = new HashMap<>();
        List<Node> own = nodes.stream()
                .filter(node -> loopOf.getOrDefault(node, 0) == loop)
                .toList();
        if (own.isEmpty() && loop == 0 && due.isEmpty()) {
            text.append("    (void) w, (void) n;\n");
            return;
        }
        text.append("    for (size_t i = 0; i < n; i++) {\n");
        for (Node node : own) {
            String name = define(node, operation(node.op, name(node.left, names), name(node.right, names)), names);
            if (rows.containsKey(node)) {
                text.append("        t[" + rows.get(node) + "][i] = " + name + ";\n");
            }
        }
        List<String> values =
                due.stream().map(store -> name(store.node(), names)).toList();
        for (int k = 0; k < due.size(); k++) {
            text.append("        " + place(due.get(k).array(), due.get(k).index()) + " = " + values.get(k) + ";\n");
        }
        text.append("    }\n");
    }

    /** Returns what an operand is called in this loop, and loads it if that is its first use there. */
    private String name(Node node, Map<Node, String> names) {
        String known = node.op == Op.CONSTANT ? literal(node.number) : names.get(node);
        return known != null
                ? known
                : define(
                        node,
                        node.op == Op.INPUT ? place(node.array, (int) node.number) : "t[" + rows.get(node) + "][i]",
                        names);
    }

    private String define(Node node, String value, Map<Node, String> names) {
        String name = "v" + names.size();
        names.put(node, name);
        text.append("        const double " + name + " = " + value + ";\n");
        return name;
    }

    private String place(int array, int index) {
        return "w[" + (firstEntries[array] + index) + " * n + i]";
    }

    private static String operation(Op op, String left, String right) {
        String arguments = "(" + left + (op.arity == 2 ? ", " + right : "") + ")";
        return switch (op) {
            case ADD -> left + " + " + right;
            case SUBTRACT -> left + " - " + right;
            case MULTIPLY -> left + " * " + right;
            case DIVIDE -> left + " / " + right;
            case NEGATE -> "-" + left;
            case ABS -> "fabs" + arguments;
            case COPY_SIGN -> "copysign" + arguments;
            case GATE, SCALE, MIN, MAX, SIGNUM -> "almin_" + op.method() + arguments;
            case LGAMMA, POLYGAMMA ->
                throw new IllegalArgumentException("it needs lgamma, which in C writes to a global variable");
            default -> op.method() + arguments;
        };
    }
}
