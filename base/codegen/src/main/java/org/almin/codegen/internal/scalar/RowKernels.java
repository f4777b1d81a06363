package org.almin.codegen.internal.scalar;

import java.util.List;
import java.util.function.Function;
import org.almin.api.Evaluator;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;

/** Some rows with their first and second derivatives, compiled. It evaluates for one thread, on the data it is given. */
public final class RowKernels implements Evaluator {
    private static final double[] NONE = {};

    private final Kernel values;
    private final Kernel jacobian;
    private final Kernel hessian;
    private final double[] data;

    private RowKernels(Kernel values, Kernel jacobian, Kernel hessian, double[] data) {
        this.values = values;
        this.jacobian = jacobian;
        this.hessian = hessian;
        this.data = data;
    }

    /** Compiles rows of the first {@code dimension} variables, by {@link Kernel#compile} or through a {@link Hoister}. */
    public static RowKernels of(List<Node> rows, int dimension, Function<List<Node>, Kernel> compiler) {
        List<Node> variables = rows.get(0).graph.inputs(Source.VARIABLES, dimension);
        return new RowKernels(
                compiler.apply(rows),
                compiler.apply(Calculus.jacobian(rows, variables)),
                compiler.apply(Calculus.hessian(rows, variables)),
                NONE);
    }

    /** Returns a copy for one thread that reads this array, whatever is written into it later. */
    public RowKernels reading(double[] buffer) {
        return new RowKernels(values.copy(), jacobian.copy(), hessian.copy(), buffer);
    }

    @Override
    public void values(double[] x, double[] rows) {
        values.run(x, data, NONE, rows);
    }

    @Override
    public void jacobian(double[] x, double[] out) {
        jacobian.run(x, data, NONE, out);
    }

    @Override
    public void hessian(double[] x, double[] weights, double[] out) {
        hessian.run(x, data, weights, out);
    }
}
