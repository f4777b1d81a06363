package org.almin.fitting.internal.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Conditions;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Syntax;

/** A condition on the columns of a row. Where cells are missing it may be undecided, by the three-valued logic of Kleene. */
final class Cut {
    private static final double[] NONE = {};

    /** As the user would write it. */
    final String text;

    /** The indices of the columns that it reads. */
    final int[] columns;

    /** How many rows have failed it, and no earlier cut. */
    long rejected;

    private final ToDoubleFunction<double[]> truth;

    private Cut(String text, int[] columns, ToDoubleFunction<double[]> truth) {
        this.text = text;
        this.columns = columns;
        this.truth = truth;
    }

    static Cut between(String name, int column, double low, double high) {
        return new Cut(
                "the range of " + name,
                new int[] {column},
                row -> Double.isNaN(row[column]) ? Double.NaN : row[column] >= low && row[column] <= high ? 1 : 0);
    }

    /** Compiles a condition of these columns and definitions. */
    static Cut of(String text, Syntax condition, List<String> names, Map<String, String> definitions) {
        Graph graph = new Graph();
        Node plain = new Columns(graph, names, definitions, false).lower(condition);
        Kernel kernel = Kernel.compile(List.of(plain, new Columns(graph, names, definitions, true).lower(condition)));
        int[] columns = plain.inputs(Source.DATA).toArray();
        double[] out = new double[2];
        return new Cut("'" + text + "'", columns, row -> {
            kernel.run(NONE, row, NONE, out);
            for (int column : columns) {
                if (Double.isNaN(row[column])) {
                    return Math.abs(out[1]);
                }
            }
            return Math.abs(out[0]) > 0 ? 1 : 0;
        });
    }

    /** Returns a positive number if it holds, 0 if it does not, and NaN if that depends on a cell that is NaN. */
    double at(double[] row) {
        return truth.applyAsDouble(row);
    }

    /** Reads formulas of the columns. If it is strict, a condition on NaN is NaN unless its other parts decide it. */
    private static final class Columns extends Scope {
        private final List<String> names;
        private final Map<String, String> definitions;
        private final boolean strict;
        private final Map<String, Node> defined = new HashMap<>();

        Columns(Graph graph, List<String> names, Map<String, String> definitions, boolean strict) {
            super(graph);
            this.names = names;
            this.definitions = definitions;
            this.strict = strict;
        }

        @Override
        protected Node name(String name) {
            String definition = definitions.get(name);
            if (definition != null && !defined.containsKey(name)) {
                defined.put(name, lower(Parser.formula(definition)));
            }
            Node known = defined.get(name);
            return known != null
                    ? known
                    : names.contains(name) ? graph.input(Source.DATA, names.indexOf(name)) : builtIn(name, names);
        }

        @Override
        protected Node call(Syntax.Call call) {
            if (!strict || !Conditions.OPERATORS.contains(call.function())) {
                return super.call(call);
            }
            return Conditions.strictly(
                    call.function(), call.arguments().stream().map(this::lower).toList());
        }
    }
}
