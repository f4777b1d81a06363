package org.almin.backend.migrad.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.almin.api.Problem;
import org.almin.api.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParabolicLineSearchTest {

    @Test
    void acceptsANewtonStepInOneCall() {
        Line line = new Line(x -> (x - 1) * (x - 1));
        assertThat(line.search(-2)).isEqualTo(1);
        assertThat(line.calls).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"0.001", "0.2", "3", "100"})
    void findsTheVertexOfAParabolaNearOrFar(double vertex) {
        Line line = new Line(x -> (x - vertex) * (x - vertex));
        assertThat(line.search(-2 * vertex)).isCloseTo(vertex, within(1e-9 * vertex));
        assertThat(line.calls).isLessThanOrEqualTo(4);
    }

    @Test
    void backsOffFromWhereTheFunctionIsUndefined() {
        Line line = new Line(x -> x < 0.1 ? -x : Double.POSITIVE_INFINITY);
        assertThat(line.search(-1)).isStrictlyBetween(0.0, 0.1);
    }

    @Test
    void returnsZeroWhenNothingIsLower() {
        assertThat(new Line(x -> 1 + x).search(-1)).isZero();
    }

    /** A function of one parameter that counts its calls. */
    private static final class Line implements Task {
        private final DoubleUnaryOperator function;
        private int calls;

        Line(DoubleUnaryOperator function) {
            this.function = function;
        }

        /** Searches from 0 with a first length of 1, and checks the value that is left behind. */
        double search(double slope) {
            ParabolicLineSearch search = new ParabolicLineSearch(this);
            double length = search.search(new double[1], function.applyAsDouble(0), new double[] {1}, slope, 1);
            assertThat(search.value).isEqualTo(function.applyAsDouble(length));
            return length;
        }

        @Override
        public Problem problem() {
            return Problem.builder().parameter("x", 0).minimize(this::value).build();
        }

        @Override
        public double value(double[] x) {
            calls++;
            return function.applyAsDouble(x[0]);
        }

        @Override
        public double values(double[] x, double[] rows) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean gradient(double[] x, double[] gradient) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean jacobian(double[] x, double[] jacobian) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean hessian(double[] x, double[] weights, double[] hessian) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean residualHessian(double[] x, double[] hessian) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean isObserved() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void observe(double[] x, double value, Map<String, Double> details) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void reportWeights(double[] weights) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void reportCovariance(double[] covariance) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean wantsCovariance() {
            throw new UnsupportedOperationException();
        }

        @Override
        public void reportEdm(double edm, double goal) {
            throw new UnsupportedOperationException();
        }
    }
}
