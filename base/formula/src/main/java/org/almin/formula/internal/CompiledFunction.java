package org.almin.formula.internal;

import java.util.List;
import org.almin.api.Derivatives;
import org.almin.api.Relation;
import org.almin.api.ScalarFunction;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.calculus.Creases;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;

/** One node with its derivatives, for any number of threads. It reads the data that each call gives it. */
public final class CompiledFunction implements ScalarFunction {
    private static final double[] NONE = {};
    private static final double[] UNIT_WEIGHT = {1};

    @SuppressWarnings("ThreadLocalUsage") // Each function has its own scratch space.
    private final ThreadLocal<Scratch> scratch;

    private record Scratch(Kernel value, Kernel gradient, Kernel hessian, double[] out) {}

    private final List<CompiledFunction> parts;

    public CompiledFunction(Node node, int dimension) {
        this(node, dimension, List.of());
    }

    private CompiledFunction(Node node, int dimension, List<CompiledFunction> parts) {
        this.parts = parts;
        List<Node> variables = node.graph.inputs(Source.VARIABLES, dimension);
        Kernel value = Kernel.compile(List.of(node));
        Kernel gradient = Kernel.compile(Calculus.gradient(node, variables));
        Kernel hessian = Kernel.compile(Calculus.hessian(List.of(node), variables));
        scratch = ThreadLocal.withInitial(
                () -> new Scratch(value.copy(), gradient.copy(), hessian.copy(), new double[1]));
    }

    /** Compiles a constraint's LEFT - RIGHT together with its {@link #parts}. */
    public static CompiledFunction ofConstraint(Node row, Relation relation, int dimension) {
        List<Node> rows = Creases.rows(row, relation);
        return new CompiledFunction(
                row,
                dimension,
                rows.equals(List.of(row))
                        ? List.of()
                        : rows.stream()
                                .map(part -> new CompiledFunction(part, dimension))
                                .toList());
    }

    /** Returns the smoother rows that can take a constraint's place, or none. */
    public List<CompiledFunction> parts() {
        return parts;
    }

    public double value(double[] x, double[] data) {
        Scratch own = scratch.get();
        own.value.run(x, data, NONE, own.out);
        return own.out[0];
    }

    @Override
    public double value(double[] x) {
        return value(x, NONE);
    }

    @Override
    public Derivatives derivatives() {
        return Derivatives.SECOND;
    }

    public void gradient(double[] x, double[] data, double[] gradient) {
        scratch.get().gradient.run(x, data, NONE, gradient);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        gradient(x, NONE, gradient);
    }

    public void hessian(double[] x, double[] data, double[] hessian) {
        scratch.get().hessian.run(x, data, UNIT_WEIGHT, hessian);
    }

    @Override
    public void hessian(double[] x, double[] hessian) {
        hessian(x, NONE, hessian);
    }
}
