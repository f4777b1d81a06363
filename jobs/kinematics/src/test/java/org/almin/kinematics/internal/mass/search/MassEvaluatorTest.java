package org.almin.kinematics.internal.mass.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.almin.core.DerivativeCheck;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.compile.CardReader;
import org.almin.kinematics.internal.mass.pose.Formulation;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.proof.internal.ProofWork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MassEvaluatorTest {
    private static final double[] EVENT = {60, 30, -20, 40, 50, -10, 25, -35, 12, 33};

    private static SearchCode code(String objective) {
        CardSpec card = CardReader.parse(
                "card",
                "decays = ['a -> x v', 'b -> y n']\ninvisible = {v = 0, n = 20}\n[variables.m]\nminimize = '"
                        + objective + "'\nsubject_to = ['m(a + n) >= 90']");
        return new SearchCode(
                new PosedVariable(card.topology(), card.quantities().get(0), List.of(), Formulation.ALMIN, true));
    }

    private static MassEvaluator loaded(SearchCode code) {
        MassEvaluator evaluator = new MassEvaluator(
                code,
                Optional.empty(),
                new double[code.preparedSize],
                new ProofWork(false, (method, programs, bound) -> {}));
        evaluator.load(EVENT, new double[code.dimension]);
        return evaluator;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max(m(a), m(b))",
                "m(a + b) + mt(a)",
                "eta(a) * phi(v) + angle(x, v)",
                "pt(a) / e(b) + dot(a, b) / p(n)^2",
                "mt(a + met) + m(y + met)"
            })
    void compiledRowsHaveTheirDerivatives(String objective) {
        SearchCode code = code(objective);
        assertThat(DerivativeCheck.mismatches(code.problem(loaded(code)).withStart(0.3, -0.2, 0.4, 0.1)))
                .isEmpty();
    }

    @Test
    void onlyAProblemWithARelaxationIsDeclaredProvable() {
        SearchCode linear = code("max(m(a), m(b))");
        SearchCode other = code("eta(a)^2");
        assertThat(linear.problem(loaded(linear)).isProvable()).isTrue();
        assertThat(other.problem(loaded(other)).isProvable()).isFalse();
    }

    @Test
    void withoutARelaxationTheStartsGrowWithTheBasinsAndIncludeTheCusp() {
        assertThat(IntStream.of(1, 2, 3, 16).map(FurtherStarts::blindStarts)).containsExactly(10, 25, 52, 64);
        SearchCode code = code("eta(a)^2");
        MassEvaluator evaluator = loaded(code);
        double[] x = new double[code.dimension];
        assertThat(IntStream.rangeClosed(1, FurtherStarts.blindStarts(2)).filter(index -> {
                    evaluator.start(index, x);
                    return x[0] == 0 && x[1] == 0 && x[2] == 0;
                }))
                .hasSize(2);
    }
}
