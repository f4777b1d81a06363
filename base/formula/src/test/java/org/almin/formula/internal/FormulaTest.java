package org.almin.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static CompiledFunction compile(String text) {
        Graph graph = new Graph();
        return new CompiledFunction(
                Scope.of(graph, Map.of("x", graph.input(Source.VARIABLES, 0), "y", graph.input(Source.VARIABLES, 1)))
                        .lower(Parser.formula(text)),
                2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-x^2; -9",
                "2^x^2; 512",
                "x - y - 1; 0",
                "12 / x / y; 2",
                "2^-1; 0.5",
                "max(1, x, y) * min(x, y); 6",
                "x**y; 9",
                "cos(pi); -1",
                "1.5e1 + .5; 15.5"
            })
    void followsTheRulesOfArithmetic(String text, double expected) {
        assertThat(compile(text).value(new double[] {3, 2})).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "abs(x - y)*x",
                "sqrt(x*y)",
                "exp(x*y)",
                "log(x + y)",
                "sin(x*y)",
                "cos(x*y)",
                "tan(x*y)",
                "asin(x*y)",
                "acos(x*y)",
                "atan(x/y)",
                "atan2(x, y)",
                "sinh(x*y)",
                "cosh(x*y)",
                "tanh(x*y)",
                "min(x^2, y^3)",
                "max(x^2, y^3)",
                "x^y",
                "x^-3 * y^2.5",
                "max(0, x - 1)^1.5 + y"
            })
    void derivativesAgreeWithDifferences(String text) {
        CompiledFunction function = compile(text);
        for (int i = 0; i < 2; i++) {
            double[] ahead = {0.3, 0.7};
            double[] behind = ahead.clone();
            double[] gradient = new double[2];
            double[] hessian = new double[4];
            function.gradient(ahead, gradient);
            function.hessian(ahead, hessian);
            ahead[i] += 1e-6;
            behind[i] -= 1e-6;
            assertThat(gradient[i]).isCloseTo((function.value(ahead) - function.value(behind)) / 2e-6, within(1e-6));
            function.gradient(ahead.clone(), ahead);
            function.gradient(behind.clone(), behind);
            for (int j = 0; j < 2; j++) {
                assertThat(hessian[2 * i + j]).isCloseTo((ahead[j] - behind[j]) / 2e-6, within(1e-5));
            }
        }
    }

    @Test
    void conditionsAreNumbersAndTakeNoNameAway() {
        Graph graph = new Graph();
        Scope scope = Scope.of(
                graph, Map.of("not", graph.constant(5), "and", graph.constant(2), "a.b[0]", graph.constant(3)));
        Map.of(
                        "1 < 2 and 2 <= 2 and 3 != 4",
                        1.0,
                        "1 > 2 or 0",
                        0.0,
                        "not 1 = 2",
                        1.0,
                        "not not 7",
                        1.0,
                        "1 < 3 < 2",
                        0.0,
                        "if(0, log(-1), 4)",
                        4.0,
                        "not - and",
                        3.0,
                        "not and and",
                        1.0,
                        "2 * (a.b[0] >= 3)",
                        2.0)
                .forEach((text, value) -> assertThat(
                                scope.lower(Parser.formula(text)).constant())
                        .as(text)
                        .isEqualTo(value));
    }

    @Test
    void aLongFormulaIsSplitOverManyMethods() {
        String text = IntStream.rangeClosed(1, 5000)
                .mapToObj(i -> "(x - " + i + ") * y")
                .collect(Collectors.joining(" + "));
        assertThat(compile(text).value(new double[] {0, 2})).isEqualTo(-5000.0 * 5001);
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> compile("x + z")).hasMessageContaining("unknown name 'z'");
        assertThatThrownBy(() -> compile("sqr(x)")).hasMessageContaining("did you mean 'sqrt'?");
        assertThatThrownBy(() -> compile("atan2(x)")).hasMessageContaining("takes 2 arguments");
        assertThatThrownBy(() -> compile("(".repeat(10_000))).hasMessageContaining("nested more than 200 deep");
        assertThatThrownBy(() -> Parser.comparison("x < 1")).hasMessageContaining("column 3: expected =, <= or >=");
    }

    record Written(String text, Syntax syntax) {}

    @Provide
    Arbitrary<Written> formulas() {
        Arbitrary<Written> leaves = Arbitraries.oneOf(
                Arbitraries.doubles().between(0, 1e9).map(value -> new Written("" + value, new Syntax.Literal(value))),
                Arbitraries.of("x", "b_1").map(name -> new Written(name, new Syntax.Name(name))));
        return Arbitraries.recursive(
                () -> leaves,
                inner -> Combinators.combine(Arbitraries.of("+", "*", "^", "max"), inner, inner)
                        .as((operator, a, b) -> new Written(
                                operator.equals("max")
                                        ? "max(" + a.text + "," + b.text + ")"
                                        : "(" + a.text + operator + b.text + ")",
                                Syntax.call(operator, a.syntax, b.syntax))),
                0,
                4);
    }

    @Property(seed = "1", tries = 200)
    void whatIsWrittenReadsBack(@ForAll("formulas") Written written) {
        assertThat(Parser.formula(written.text)).isEqualTo(written.syntax);
    }

    @Property(seed = "2", tries = 1000)
    void mangledTextGivesAColumn(
            @ForAll @Chars({'x', '1', '.', 'e', '(', ')', ',', '^', '-', '*', '`', '[', ' '}) @StringLength(max = 10)
                    String text) {
        Throwable thrown = catchThrowable(() -> Parser.formula(text));
        assertThat(thrown == null
                        || (thrown instanceof IllegalArgumentException
                                && thrown.getMessage().contains("column")))
                .isTrue();
    }
}
