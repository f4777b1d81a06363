package org.almin.kinematics.internal.mass.pose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.almin.api.Status;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Node;
import org.almin.kinematics.Card;
import org.almin.kinematics.Event;
import org.almin.kinematics.FourVector;
import org.almin.kinematics.MassResult;
import org.almin.kinematics.MassVariable;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.compile.CardReader;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.proof.internal.cone.Relaxation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the allowance for rounding against arithmetic with 60 digits, on events in which large terms cancel. */
class RoundingMarginTest {
    private static final MathContext DIGITS = new MathContext(60);
    private static final String CHAINS = "decays = ['t1 -> b1 w1', 'w1 -> l1 v1', 't2 -> b2 w2', 'w2 -> l2 v2']\n";
    private static final String OBJECTIVE = "[variables.m]\nminimize = 'max(m(t1), m(t2))'\n";

    /** Each side's particles are nearly massless and nearly parallel, far forward, and from MeV to tens of TeV. */
    private static double[] hardEvent(Random random) {
        double[] event = new double[18];
        double size = Math.pow(10, random.nextDouble(-3, 4));
        for (int side = 0; side < 2; side++) {
            double eta = random.nextDouble(-7, 7);
            double phi = random.nextDouble(-3, 3);
            double spread = Math.pow(10, random.nextDouble(-7, 0));
            for (int k = 2 * side; k < 2 * side + 2; k++) {
                Measurements.polar(
                        "p",
                        size * Math.pow(10, random.nextDouble(-2, 0)),
                        eta + spread * random.nextGaussian(),
                        phi + spread * random.nextGaussian(),
                        size * spread * random.nextInt(2),
                        event,
                        4 * k);
            }
        }
        event[16] = size * random.nextGaussian();
        event[17] = size * random.nextGaussian();
        return event;
    }

    @Test
    void everyCoefficientIsWithinItsAllowance() {
        CardSpec card = CardReader.parse("card", CHAINS + "invisible = {v1 = 0, v2 = 3}\n" + OBJECTIVE);
        Quantity variable = card.quantities().get(0);
        PosedVariable posed = new PosedVariable(card.topology(), variable, List.of(), Formulation.ALMIN, true);
        Random random = new Random(1);
        double worst = 0;
        for (int side = 0; side < 2; side++) {
            Node[] row = posed.relaxation.ofEvent[side];
            int at = Relaxation.column(side);
            Kernel kernel = Kernel.compile(List.of(
                    row[0],
                    row[at],
                    row[at + 1],
                    row[at + 2],
                    row[at + 3],
                    posed.relaxation.rounding,
                    posed.event.scale,
                    posed.event.companion(side, variable.formulas()).sinhRapidity()));
            for (int count = 0; count < 2000; count++) {
                double[] event = hardEvent(random);
                double[] found = new double[8];
                kernel.run(event, event, event, found);
                BigDecimal[] exact = exactRow(visible(event, side), exact(3 * side), exact(found[6]), exact(found[7]));
                for (int k = 0; k < exact.length; k++) {
                    double allowed = found[5] * (1 + Math.abs(found[0]));
                    worst = Math.max(
                            worst, exact[k].subtract(exact(found[k])).abs().doubleValue() / allowed);
                }
            }
        }
        // The certificate's own sums need the last quarter.
        assertThat(worst).isBetween(1e-3, 0.75);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void noBoundIsAboveTheExactValueAtAFeasiblePoint(double mass) {
        MassVariable variable = Card.parse(CHAINS + "invisible = {v1 = " + mass + ", v2 = " + mass + "}\n" + OBJECTIVE)
                .variable("m");
        Random random = new Random(2);
        int certified = 0;
        for (int count = 0; count < 300; count++) {
            double[] numbers = hardEvent(random);
            Event event = new Event().missing(numbers[16], numbers[17]);
            List<String> labels = List.of("b1", "l1", "b2", "l2");
            for (int k = 0; k < 4; k++) {
                event.particle(
                        labels.get(k),
                        new FourVector(numbers[4 * k], numbers[4 * k + 1], numbers[4 * k + 2], numbers[4 * k + 3]));
            }
            MassResult result = variable.compute(event);
            if (result.status().isMinimum()) {
                FourVector first = result.momenta().get("v1");
                BigDecimal square = squaredMass(
                                visible(numbers, 0),
                                exact(mass),
                                exact(first.px()),
                                exact(first.py()),
                                exact(first.pz()))
                        .max(squaredMass(
                                visible(numbers, 1),
                                exact(mass),
                                exact(numbers[16]).subtract(exact(first.px())),
                                exact(numbers[17]).subtract(exact(first.py())),
                                exact(result.momenta().get("v2").pz())));
                double value = Math.sqrt(Math.max(0, square.doubleValue()));
                assertThat(result.bound()).as("event %d", count).isLessThanOrEqualTo(Math.nextUp(value));
                if (result.status() == Status.CERTIFIED) {
                    assertThat(result.value()).as("event %d", count).isCloseTo(value, within(1e-3));
                    certified++;
                }
            }
        }
        assertThat(certified).isGreaterThan(100);
    }

    private static BigDecimal exact(double value) {
        return new BigDecimal(value);
    }

    private static BigDecimal[] visible(double[] event, int side) {
        return IntStream.range(8 * side, 8 * side + 4)
                .mapToObj(k -> exact(event[k]).add(exact(event[k + 4])))
                .toArray(BigDecimal[]::new);
    }

    private static BigDecimal square(BigDecimal... p) {
        return p[0].pow(2).subtract(p[1].pow(2)).subtract(p[2].pow(2)).subtract(p[3].pow(2));
    }

    /** The squared mass of p + k at unit scale, where k is given in a frame that is boosted along the beam. */
    private static BigDecimal[] exactRow(BigDecimal[] p, BigDecimal mass, BigDecimal scale, BigDecimal sinh) {
        BigDecimal cosh = sinh.pow(2).add(BigDecimal.ONE).sqrt(DIGITS);
        BigDecimal factor = exact(2).divide(scale, DIGITS);
        return new BigDecimal[] {
            square(p).add(mass.pow(2)).divide(scale.pow(2), DIGITS),
            p[0].multiply(cosh).subtract(p[3].multiply(sinh)).multiply(factor),
            p[1].negate().multiply(factor),
            p[2].negate().multiply(factor),
            p[0].multiply(sinh).subtract(p[3].multiply(cosh)).multiply(factor)
        };
    }

    private static BigDecimal squaredMass(BigDecimal[] p, BigDecimal mass, BigDecimal x, BigDecimal y, BigDecimal z) {
        BigDecimal energy =
                mass.pow(2).add(x.pow(2)).add(y.pow(2)).add(z.pow(2)).sqrt(DIGITS);
        return square(p[0].add(energy), p[1].add(x), p[2].add(y), p[3].add(z));
    }
}
