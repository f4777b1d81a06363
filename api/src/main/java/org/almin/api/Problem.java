package org.almin.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.jspecify.annotations.Nullable;

/**
 * An immutable description of what to minimize. It can be solved on several threads at once if its functions can be
 * called so.
 *
 * <pre>{@code
 * Problem problem = Problem.builder()
 *         .parameter("x", 0).parameter("y", 0.7)
 *         .minimize(p -> p[0] + p[1])
 *         .subjectTo("circle", p -> p[0] * p[0] + p[1] * p[1] - 1, Relation.EQUAL)
 *         .build();
 * }</pre>
 *
 * @since 1.0
 */
public final class Problem {
    private final List<Parameter> parameters;
    private final List<Constraint> constraints;
    private final int pieces;
    private final int residuals;
    private final boolean provable;
    private final double errorDef;
    private final double tolerance;
    private final Derivatives derivatives;
    private final Map<Integer, Derivatives> rowDerivatives;
    private final Supplier<? extends Evaluator> evaluators;
    private final double @Nullable [] startCovariance;

    private Problem(Builder builder, Supplier<? extends Evaluator> evaluators, Derivatives derivatives) {
        this.parameters = List.copyOf(builder.parameters);
        this.constraints = List.copyOf(builder.constraints);
        this.pieces = builder.pieces;
        this.residuals = builder.residuals;
        this.provable = builder.provable;
        this.errorDef = builder.errorDef;
        this.tolerance = builder.tolerance;
        this.startCovariance = builder.startCovariance;
        this.derivatives = derivatives;
        this.rowDerivatives = Map.copyOf(builder.rowDerivatives);
        this.evaluators = evaluators;
    }

    /** Starts an empty description. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the parameters, in the order of every array of values. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the constraints, in the order of their rows. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /** Returns the number of parameters. */
    public int dimension() {
        return parameters.size();
    }

    /** Returns how many smooth pieces the objective is the maximum of. */
    public int pieces() {
        return pieces;
    }

    /** Returns the number of pieces and constraints together. */
    public int rows() {
        return pieces + constraints.size();
    }

    /** Returns how many residuals the evaluator offers; 0 for none. */
    public int residuals() {
        return residuals;
    }

    /** Returns the rise of the objective that defines one standard error. Tolerances are in this unit. */
    public double errorDef() {
        return errorDef;
    }

    /** Returns the violation up to which a constraint holds. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns which exact derivatives the evaluator offers for all rows. */
    public Derivatives derivatives() {
        return derivatives;
    }

    /**
     * Returns which exact derivatives it offers for one row, which may be more.
     *
     * @since 1.1
     */
    public Derivatives derivatives(int row) {
        Derivatives own = rowDerivatives.getOrDefault(row, derivatives);
        return own.includes(derivatives) ? own : derivatives;
    }

    /**
     * Tells whether any row has an exact gradient.
     *
     * @since 1.1
     */
    public boolean hasGradients() {
        return derivatives != Derivatives.NONE || !rowDerivatives.isEmpty();
    }

    /**
     * Tells whether {@link Evaluator#certifies} can be expected to prove the minimum. A rough answer may then be enough, so a
     * backend can offer a short run for such a problem.
     *
     * @since 1.2
     */
    public boolean isProvable() {
        return provable;
    }

    /** Returns a copy of the parameters' expected covariance, if one was given. */
    public Optional<double[]> startCovariance() {
        return Optional.ofNullable(startCovariance).map(double[]::clone);
    }

    /** Returns the parameters' starts in a new array. */
    public double[] start() {
        return parameters.stream().mapToDouble(Parameter::start).toArray();
    }

    /** Returns an evaluator for one thread. */
    public Evaluator newEvaluator() {
        return evaluators.get();
    }

    /** Returns a parameter's position, or throws an {@link IllegalArgumentException} that lists the names. */
    public int indexOf(String name) {
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i).name().equals(name)) {
                return i;
            }
        }
        throw new IllegalArgumentException(Names.unknown(
                "parameter", name, parameters.stream().map(Parameter::name).toList()));
    }

    /** Returns a copy with one parameter changed, as in {@code problem.with("mean", Parameter::fixed)}. */
    public Problem with(String name, UnaryOperator<Parameter> change) {
        Builder copy = copy();
        int index = indexOf(name);
        copy.parameters.set(index, change.apply(parameters.get(index)));
        return copy.build(derivatives, evaluators);
    }

    /** Returns a copy that starts from these values. */
    public Problem withStart(double... values) {
        if (values.length != dimension()) {
            throw new IllegalArgumentException(values.length + " starting values for " + dimension() + " parameters");
        }
        Builder copy = copy();
        for (int i = 0; i < values.length; i++) {
            copy.parameters.set(i, parameters.get(i).withStart(values[i]));
        }
        return copy.build(derivatives, evaluators);
    }

    /** Returns a copy with a guess at the covariance of all parameters, from which Migrad starts its metric. */
    public Problem withStartCovariance(double[] covariance) {
        if (covariance.length != dimension() * dimension()
                || !Arrays.stream(covariance).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "the starting covariance must have " + dimension() + " x " + dimension() + " finite entries");
        }
        Builder copy = copy();
        copy.startCovariance = covariance.clone();
        return copy.build(derivatives, evaluators);
    }

    /** Returns a copy with another error definition. */
    public Problem withErrorDef(double value) {
        return copy().errorDef(value).build(derivatives, evaluators);
    }

    /** Returns a copy whose derivatives are taken by differences. */
    public Problem withoutDerivatives() {
        Builder copy = copy();
        copy.rowDerivatives.clear();
        return copy.build(Derivatives.NONE, evaluators);
    }

    private Builder copy() {
        Builder copy =
                builder().pieces(pieces).residuals(residuals).errorDef(errorDef).tolerance(tolerance);
        copy.parameters.addAll(parameters);
        copy.constraints.addAll(constraints);
        copy.rowDerivatives.putAll(rowDerivatives);
        copy.startCovariance = startCovariance;
        copy.provable = provable;
        return copy;
    }

    /**
     * Collects a problem. Either give functions ({@link #minimize}, {@link #subjectTo}) and call {@link #build()}, or
     * declare the rows ({@link #pieces}, {@link #constraint}) and call {@link #build(Derivatives, Supplier)}.
     */
    public static final class Builder {
        private final List<Parameter> parameters = new ArrayList<>();
        private final List<Constraint> constraints = new ArrayList<>();
        private final List<ScalarFunction> constraintFunctions = new ArrayList<>();
        private final Map<Integer, Derivatives> rowDerivatives = new HashMap<>();
        private List<ScalarFunction> objective = List.of();
        private int pieces = 1;
        private int residuals;
        private boolean provable;
        private double errorDef = 1;
        private double tolerance = 1e-6;
        private double @Nullable [] startCovariance;

        private Builder() {}

        /** Adds a free parameter without limits. */
        public Builder parameter(String name, double start) {
            return parameter(Parameter.of(name, start));
        }

        /** Adds a parameter. */
        public Builder parameter(Parameter parameter) {
            parameters.add(parameter);
            return this;
        }

        /** Sets the objective. Given several functions, it is their maximum. */
        public Builder minimize(ScalarFunction... smoothPieces) {
            objective = List.of(smoothPieces);
            return pieces(objective.size());
        }

        /** Adds a constraint on how a function compares with zero. */
        public Builder subjectTo(String name, ScalarFunction function, Relation relation) {
            constraintFunctions.add(function);
            return constraint(new Constraint(name, relation));
        }

        /** Sets the error definition: 1, the default, for a chi-square and 0.5 for a negative log-likelihood. */
        public Builder errorDef(double value) {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException("errordef = " + value + " must be positive and finite");
            }
            errorDef = value;
            return this;
        }

        /** Sets the violation up to which a constraint holds; 1e-6 by default. */
        public Builder tolerance(double violation) {
            if (!(violation > 0 && Double.isFinite(violation))) {
                throw new IllegalArgumentException("tolerance = " + violation + " must be positive and finite");
            }
            tolerance = violation;
            return this;
        }

        /**
         * Declares whether the evaluator can be expected to prove the minimum; by default it cannot. This only guides the search.
         *
         * @since 1.2
         */
        public Builder provable(boolean expected) {
            provable = expected;
            return this;
        }

        /** Declares how many pieces an evaluator writes; 1 by default. */
        public Builder pieces(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("the objective needs at least one piece");
            }
            pieces = count;
            return this;
        }

        /** Declares a constraint whose value an evaluator writes. */
        public Builder constraint(Constraint constraint) {
            constraints.add(constraint);
            return this;
        }

        /** Declares how many residuals an evaluator offers. */
        public Builder residuals(int count) {
            if (count < 0) {
                throw new IllegalArgumentException("residuals = " + count + " must not be negative");
            }
            residuals = count;
            return this;
        }

        /**
         * Declares that an evaluator offers more derivatives for one row than for all. Its Jacobian need then hold only
         * the rows that have a gradient, and its Hessian is asked for with weights only on the rows that have one.
         *
         * @since 1.1
         */
        public Builder derivatives(int row, Derivatives offered) {
            if (offered == Derivatives.NONE) {
                rowDerivatives.remove(row);
            } else {
                rowDerivatives.put(row, offered);
            }
            return this;
        }

        /** Builds the problem from its functions. Each keeps the derivatives that it has. */
        public Problem build() {
            if (objective.size() != pieces || constraintFunctions.size() != constraints.size() || residuals > 0) {
                throw new IllegalStateException(
                        "give the objective to minimize() and constraints to subjectTo(), or build with an evaluator");
            }
            List<ScalarFunction> rows = Stream.concat(objective.stream(), constraintFunctions.stream())
                    .toList();
            Derivatives common = Collections.min(
                    rows.stream().map(ScalarFunction::derivatives).toList());
            for (int row = 0; row < rows.size(); row++) {
                derivatives(row, rows.get(row).derivatives());
            }
            return checked(common, () -> new FunctionRows(rows));
        }

        /** Builds the problem from a source of evaluators, which is asked once for each workspace. */
        public Problem build(Derivatives derivatives, Supplier<? extends Evaluator> evaluators) {
            if (!objective.isEmpty() || !constraintFunctions.isEmpty()) {
                throw new IllegalStateException("give either functions or an evaluator, not both");
            }
            return checked(derivatives, evaluators);
        }

        private Problem checked(Derivatives derivatives, Supplier<? extends Evaluator> evaluators) {
            Set<String> names = new HashSet<>();
            for (Parameter parameter : parameters) {
                if (!names.add(parameter.name())) {
                    throw new IllegalArgumentException("parameter '" + parameter.name() + "' is defined twice");
                }
            }
            return new Problem(this, evaluators, derivatives);
        }
    }
}
