package org.almin.codegen.internal.bytecode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.jspecify.annotations.Nullable;

/**
 * Puts the work for some stores in order, and cuts it into parts that are small enough for one method each. A value that
 * a later part needs is read back from where it is stored, or else from a further array, the spill.
 */
public final class Schedule {
    /** Limits the class's constant pool and the method that calls the parts. */
    private static final int MOST_STEPS = 1_000_000;

    /** Each array of a part is an argument of its method, which may have 255. */
    private static final int MOST_ARRAYS = 120;

    /** In place of an array: the step computes its node. */
    static final int COMPUTE = -1;

    /** An entry of an array. */
    public record Place(int array, int index) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Place place && array == place.array && index == place.index;
        }

        /** A record's own is slow to link, which a short job would notice. */
        @Override
        public int hashCode() {
            return index * MOST_ARRAYS + array;
        }
    }

    /** The steps of each method. */
    final List<List<Store>> parts = new ArrayList<>();

    /** The index of the spill, which follows the caller's arrays. */
    final int spill;

    private final Map<Node, Place> homes = new HashMap<>();
    private int spilled;

    /** A part has at most {@code size} loads, operations and stores, not counting those into the spill. */
    public Schedule(List<Store> stores, int arrays, int size) {
        spill = arrays;
        List<Store> safe = withCopies(stores);
        cut(inOrder(safe), size);
        findHomes(safe);
    }

    /** An input that is stored elsewhere and also overwritten, as in a swap, is copied first. The maximum with itself does that. */
    private static List<Store> withCopies(List<Store> stores) {
        Set<Place> written = new HashSet<>();
        stores.forEach(store -> written.add(ofStore(store)));
        return stores.stream()
                .map(store -> store.node().op == Op.INPUT && written.contains(ofInput(store.node()))
                        ? new Store(store.node().apply(Op.MAX, store.node()), store.array(), store.index())
                        : store)
                .toList();
    }

    /** Returns how many entries the spill needs. */
    public int spilled() {
        return spilled;
    }

    /** Returns the arrays that a part reads or writes, in rising order. */
    List<Integer> arraysOf(List<Store> part) {
        Set<Node> computed = new HashSet<>();
        SortedSet<Integer> arrays = new TreeSet<>();
        for (Store step : part) {
            operands(step).stream()
                    .filter(node -> node.op != Op.CONSTANT && !computed.contains(node))
                    .forEach(node -> arrays.add(placeOf(node).array()));
            if (step.array() == COMPUTE) {
                computed.add(step.node());
            } else {
                arrays.add(step.array());
            }
        }
        return List.copyOf(arrays);
    }

    /** Returns where to read an input, or a value of an earlier part. */
    public Place placeOf(Node node) {
        return node.op == Op.INPUT ? ofInput(node) : Objects.requireNonNull(homes.get(node));
    }

    /** A store follows its value at once, unless what it overwrites is still needed. */
    private static List<Store> inOrder(List<Store> stores) {
        List<Node> nodes = Graph.closure(stores.stream().map(Store::node).toList());
        if (nodes.size() + stores.size() > MOST_STEPS) {
            throw new IllegalArgumentException("the formulas need more than " + MOST_STEPS + " operations");
        }
        Map<Place, Integer> lastUse = new HashMap<>();
        for (Node node : nodes) {
            for (Node operand : node.op.arity == 0 ? List.<Node>of() : List.of(node.left, node.right)) {
                if (operand.op == Op.INPUT) {
                    lastUse.put(ofInput(operand), node.id);
                }
            }
        }
        Set<Place> written = new HashSet<>();
        for (Store store : stores) {
            if (store.node().op == Op.INPUT) {
                lastUse.put(ofInput(store.node()), Integer.MAX_VALUE);
            }
            if (!written.add(ofStore(store))) {
                lastUse.put(ofStore(store), Integer.MAX_VALUE);
            }
        }
        Map<Integer, List<Store>> due = new HashMap<>();
        for (Store store : stores) {
            int ready = store.node().op.arity == 0 ? Integer.MAX_VALUE : store.node().id;
            due.computeIfAbsent(Math.max(ready, lastUse.getOrDefault(ofStore(store), 0)), unused -> new ArrayList<>())
                    .add(store);
        }
        List<Store> steps = new ArrayList<>();
        for (Node node : nodes) {
            if (node.op.arity > 0) {
                steps.add(new Store(node, COMPUTE, 0));
                steps.addAll(due.getOrDefault(node.id, List.of()));
            }
        }
        steps.addAll(due.getOrDefault(Integer.MAX_VALUE, List.of()));
        return steps;
    }

    private void cut(List<Store> steps, int size) {
        Map<Node, Integer> arrayOf = new HashMap<>();
        steps.stream()
                .filter(step -> step.array() != COMPUTE && step.node().op != Op.INPUT)
                .forEach(step -> arrayOf.putIfAbsent(step.node(), step.array()));
        Set<Node> atHand = new HashSet<>();
        int cost = size;
        Set<Integer> arrays = new HashSet<>();
        for (Store step : steps) {
            if (cost >= size || arrays.size() >= MOST_ARRAYS) {
                arrays.clear();
                parts.add(new ArrayList<>());
                atHand.clear();
                cost = 0;
            }
            for (Node operand : operands(step)) {
                cost += atHand.add(operand) ? 1 : 0;
            }
            operands(step).forEach(operand -> arrays.add(arrayOf.getOrDefault(operand, operand.array)));
            arrays.add(step.array());
            atHand.add(step.node());
            parts.get(parts.size() - 1).add(step);
            // A choice takes a constant, a comparison and a blend.
            cost += step.array() == COMPUTE && (step.node().op == Op.GATE || step.node().op == Op.SCALE) ? 3 : 1;
        }
    }

    /** An entry of the spill is used again once its value has been read for the last time, which keeps it in the cache. */
    private void findHomes(List<Store> stores) {
        Map<Node, Integer> lastPart = new HashMap<>();
        for (int part = 0; part < parts.size(); part++) {
            for (Store step : parts.get(part)) {
                for (Node operand : operands(step)) {
                    lastPart.put(operand, part);
                }
            }
        }
        Map<Place, Integer> writes = new HashMap<>();
        stores.forEach(store -> writes.merge(ofStore(store), 1, Integer::sum));
        Deque<Integer> free = new ArrayDeque<>();
        Map<Integer, List<Integer>> freedBy = new HashMap<>();
        for (int part = 0; part < parts.size(); part++) {
            for (Store step : parts.get(part)) {
                if (step.array() != COMPUTE && writes.getOrDefault(ofStore(step), 0) == 1) {
                    homes.putIfAbsent(step.node(), ofStore(step));
                }
            }
            List<Store> steps = new ArrayList<>();
            for (Store step : parts.get(part)) {
                steps.add(step);
                int last = lastPart.getOrDefault(step.node(), part);
                if (step.array() == COMPUTE && last > part && !homes.containsKey(step.node())) {
                    int index = free.isEmpty() ? spilled++ : free.pop();
                    freedBy.computeIfAbsent(last, unused -> new ArrayList<>()).add(index);
                    homes.put(step.node(), new Place(spill, index));
                    steps.add(new Store(step.node(), spill, index));
                }
            }
            parts.set(part, steps);
            freedBy.getOrDefault(part, List.of()).forEach(free::push);
        }
    }

    private static List<Node> operands(Store step) {
        return step.array() == COMPUTE ? List.of(step.node().left, step.node().right) : List.of(step.node());
    }

    private static Place ofInput(Node input) {
        return new Place(input.array, (int) input.number);
    }

    private static Place ofStore(Store store) {
        return new Place(store.array(), store.index());
    }
}
