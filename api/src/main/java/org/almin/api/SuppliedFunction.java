package org.almin.api;

import java.util.function.BiConsumer;

/** A function whose derivatives the caller gave as lambdas. */
record SuppliedFunction(
        ScalarFunction function,
        BiConsumer<double[], double[]> first,
        BiConsumer<double[], double[]> second,
        Derivatives derivatives)
        implements ScalarFunction {
    @Override
    public double value(double[] x) {
        return function.value(x);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        first.accept(x, gradient);
    }

    @Override
    public void hessian(double[] x, double[] hessian) {
        second.accept(x, hessian);
    }
}
