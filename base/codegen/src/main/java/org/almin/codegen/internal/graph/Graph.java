package org.almin.codegen.internal.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes nodes, sharing equal ones and simplifying as it goes. One thread builds a graph. */
public final class Graph {
    private static final int MOST_NODES = 3_000_000;
    private static final int HIGHEST_UNROLLED_POWER = 16;

    /** A draft may have more arrays than an int has bits. Only those of {@link Source} need bits of their own. */
    private static final int LAST_BIT = 30;

    /** A prime near 2^32 over the golden ratio, which spreads neighbouring ids. */
    private static final int HASH_FACTOR = 0x9e3779b1;

    /** The methods that a record gets by itself take Java long to link and to warm up, and these are called for every node. */
    private record Key(Op op, int left, int right, double number) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && op == key.op
                    && left == key.left
                    && right == key.right
                    && Double.compare(number, key.number) == 0;
        }

        @Override
        public int hashCode() {
            return ((op.ordinal() * HASH_FACTOR + left) * HASH_FACTOR + right) * HASH_FACTOR + Double.hashCode(number);
        }
    }

    private final Map<Key, Node> known = new HashMap<>();
    private final List<Node> nodes = new ArrayList<>();

    private boolean takesLimits;

    /**
     * From now on, a part of a formula that has no effect at a point adds nothing to the derivatives there, even if its
     * own are infinite or NaN. So it is with the branch of an "if" that is not taken, and with (x / t)^b where the datum
     * x is 0. It costs a test in each product.
     */
    public Graph takeLimits() {
        takesLimits = true;
        return this;
    }

    public boolean takesLimits() {
        return takesLimits;
    }

    public Node constant(double value) {
        return intern(new Key(Op.CONSTANT, 0, 0, value + 0.0), null, null, 0);
    }

    public Node input(Source source, int index) {
        return input(source.ordinal(), index);
    }

    public Node input(int array, int index) {
        return intern(new Key(Op.INPUT, array, 0, index), null, null, 1 << Math.min(array, LAST_BIT));
    }

    public List<Node> inputs(Source source, int count) {
        return IntStream.range(0, count).mapToObj(i -> input(source, i)).toList();
    }

    /** Returns these nodes and all that they are made of, operands first. */
    public static List<Node> closure(Collection<Node> roots) {
        Set<Node> seen = new HashSet<>(roots);
        List<Node> found = new ArrayList<>(seen);
        for (int i = 0; i < found.size(); i++) {
            Node node = found.get(i);
            if (seen.add(node.left)) {
                found.add(node.left);
            }
            if (seen.add(node.right)) {
                found.add(node.right);
            }
        }
        found.sort(Comparator.comparingInt(node -> node.id));
        return found;
    }

    /** Returns the roots with some nodes replaced. The rule gives a node's replacement, or null to rebuild it. */
    public List<Node> substitute(List<Node> roots, Function<Node, @Nullable Node> rule) {
        Map<Node, Node> rebuilt = new HashMap<>();
        for (Node node : closure(roots)) {
            Node result = rule.apply(node);
            if (result == null) {
                Node left = rebuilt.getOrDefault(node.left, node);
                result = node.op.arity == 0
                        ? node
                        : node.op.arity == 1
                                ? unary(node.op, left)
                                : binary(node.op, left, rebuilt.getOrDefault(node.right, node));
            }
            rebuilt.put(node, result);
        }
        return roots.stream().map(root -> rebuilt.getOrDefault(root, root)).toList();
    }

    /** Returns this graph's node for a formula of another graph. */
    public Node copy(Node foreign) {
        return substitute(
                        List.of(foreign),
                        node -> node.op == Op.CONSTANT
                                ? constant(node.number)
                                : node.op == Op.INPUT ? input(node.array, (int) node.number) : null)
                .get(0);
    }

    Node unary(Op op, Node operand) {
        if (operand.op == Op.CONSTANT && (op == Op.NEGATE || op == Op.ABS || op == Op.SQRT)) {
            return constant(
                    op == Op.NEGATE
                            ? -operand.number
                            : op == Op.ABS ? Math.abs(operand.number) : Math.sqrt(operand.number));
        }
        return op == Op.NEGATE && operand.op == Op.NEGATE ? operand.left : make(op, operand, operand);
    }

    Node binary(Op op, Node a, Node b) {
        boolean constants = a.op == Op.CONSTANT && b.op == Op.CONSTANT;
        return switch (op) {
            case ADD -> constants ? constant(a.number + b.number) : add(a, b);
            case SUBTRACT -> constants ? constant(a.number - b.number) : subtract(a, b);
            case MULTIPLY -> constants ? constant(a.number * b.number) : multiply(a, b);
            case DIVIDE -> constants ? constant(a.number / b.number) : a.is(0) || b.is(1) ? a : make(op, a, b);
            case SCALE -> a.op == Op.CONSTANT || b.op == Op.CONSTANT ? binary(Op.MULTIPLY, a, b) : make(op, a, b);
            case POW -> constants ? constant(Math.pow(a.number, b.number)) : power(a, b);
            case GATE -> a.op == Op.CONSTANT ? (a.number > 0 ? b : constant(0)) : b.is(0) ? b : make(op, a, b);
            default -> make(op, a, b);
        };
    }

    private Node add(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        if (a.op == Op.NEGATE || b.op == Op.NEGATE) {
            return b.op == Op.NEGATE ? subtract(a, b.left) : subtract(b, a.left);
        }
        return a.id < b.id ? make(Op.ADD, a, b) : make(Op.ADD, b, a);
    }

    private Node subtract(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return b.is(0) ? a : b.negated();
        }
        return b.op == Op.NEGATE ? add(a, b.left) : make(Op.SUBTRACT, a, b);
    }

    private Node multiply(Node a, Node b) {
        if (a.is(0) || b.is(1)) {
            return a;
        }
        if (b.is(0) || a.is(1)) {
            return b;
        }
        if (a.is(-1) || b.is(-1)) {
            return (a.is(-1) ? b : a).negated();
        }
        if (a.op == Op.NEGATE || b.op == Op.NEGATE) {
            return (a.op == Op.NEGATE ? multiply(a.left, b) : multiply(a, b.left)).negated();
        }
        return a.id < b.id ? make(Op.MULTIPLY, a, b) : make(Op.MULTIPLY, b, a);
    }

    private Node power(Node base, Node exponent) {
        double power = exponent.constant();
        if (power == 0.5) {
            return base.sqrt();
        }
        if (power != Math.rint(power) || Math.abs(power) > HIGHEST_UNROLLED_POWER) {
            return make(Op.POW, base, exponent);
        }
        if (power <= 0) {
            return power == 0 ? constant(1) : base.pow(-power).inverse();
        }
        return power % 2 == 1
                ? base.pow(power - 1).times(base)
                : base.pow(power / 2).squared();
    }

    private Node make(Op op, Node a, Node b) {
        return intern(new Key(op, a.id, b.id, 0), a, b, a.sources | b.sources);
    }

    private Node intern(Key key, @Nullable Node a, @Nullable Node b, int sources) {
        Node node = known.get(key);
        if (node == null) {
            if (nodes.size() == MOST_NODES) {
                throw new IllegalArgumentException(
                        "the formulas and their derivatives need more than " + MOST_NODES + " operations");
            }
            node = new Node(
                    this, nodes.size(), key.op(), a, b, key.number(), sources, key.op() == Op.INPUT ? key.left() : -1);
            nodes.add(node);
            known.put(key, node);
        }
        return node;
    }
}
