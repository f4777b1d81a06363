package org.almin.fitting;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.almin.api.Derivatives;
import org.almin.formula.internal.Parser;

/** A prediction at a data point, as a function of named parameters. It must not keep or change the arrays it is given. */
public interface Model {
    /** Returns the parameters' names, in the order of the array that the other methods get. */
    List<String> parameters();

    /** Returns the prediction at a point, which has one number for each column of the {@link Points}. */
    double value(double[] point, double[] parameters);

    /** Tells which of {@link #gradient} and {@link #hessian} work. */
    default Derivatives derivatives() {
        return Derivatives.NONE;
    }

    /** Writes the first derivatives by the parameters. */
    default void gradient(double[] point, double[] parameters, double[] gradient) {
        throw new UnsupportedOperationException("this model has no gradient");
    }

    /** Writes the whole matrix of second derivatives by the parameters. */
    default void hessian(double[] point, double[] parameters, double[] hessian) {
        throw new UnsupportedOperationException("this model has no Hessian");
    }

    /**
     * Returns a model with exact derivatives, such as {@code formula("a * exp(-t / tau)", "t")}. The names that are not
     * columns are its parameters.
     */
    static Model formula(String formula, String... columns) {
        return formula(formula, Map.of(), columns);
    }

    /** Like {@link #formula(String, String...)}, with named formulas that it and they may use. */
    static Model formula(String formula, Map<String, String> definitions, String... columns) {
        return new ModelScope(definitions, List.of(columns), Optional.empty()).model(Parser.formula(formula));
    }

    /**
     * Like {@link #formula(String, Map, String...)}, where {@code normalized(SHAPE)} has unit area in a range.
     *
     * @since 1.1
     */
    static Model formula(String formula, Map<String, String> definitions, Range range, String... columns) {
        return new ModelScope(definitions, List.of(columns), Optional.of(range)).model(Parser.formula(formula));
    }

    /** Returns the model of a lambda, which gets the point and then the parameters. */
    static Model of(List<String> parameters, java.util.function.ToDoubleBiFunction<double[], double[]> function) {
        List<String> names = List.copyOf(parameters);
        return new Model() {
            @Override
            public List<String> parameters() {
                return names;
            }

            @Override
            public double value(double[] point, double[] values) {
                return function.applyAsDouble(point, values);
            }
        };
    }

    /** Returns this model of one column divided by its integral over a range, which makes it a density there. */
    default Model normalized(double from, double to) {
        return normalized(Range.of(from, to));
    }

    /**
     * Returns this model divided by its integral over a range of its columns. A formula may read further columns, such as each
     * event's own error. It is then normalised anew for each point.
     *
     * @since 1.1
     */
    default Model normalized(Range range) {
        return new NormalizedModel(this, Integral.over(this, range), Optional.of(range));
    }
}
