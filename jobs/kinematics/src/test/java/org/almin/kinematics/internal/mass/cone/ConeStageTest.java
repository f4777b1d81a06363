package org.almin.kinematics.internal.mass.cone;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.almin.api.ConicHandler;
import org.almin.api.ConicSearch;
import org.almin.api.ConicShape;
import org.almin.api.Offer;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Status;
import org.almin.core.Almin;
import org.almin.core.AlminModule;
import org.almin.kinematics.Card;
import org.almin.kinematics.Event;
import org.almin.kinematics.FourVector;
import org.junit.jupiter.api.Test;

class ConeStageTest {
    @Test
    void anEventThatNeedsBranchingHasItsConeProgramSolvedOnce() {
        ConicHandler conic = (ConicHandler) Almin.create().backends().stream()
                .filter(ConicHandler.class::isInstance)
                .findAny()
                .orElseThrow();
        int[] programs = new int[1];
        ConicHandler counting = new ConicHandler() {
            @Override
            public String id() {
                return conic.id();
            }

            @Override
            public String description() {
                return "counts its programs";
            }

            @Override
            public List<Option<?>> options() {
                return conic.options();
            }

            @Override
            public List<Offer> offers() {
                return conic.offers();
            }

            @Override
            public ConicSearch open(ConicShape shape, Options options) {
                ConicSearch search = conic.open(shape, options);
                return (batch, count) -> {
                    programs[0] += count;
                    search.run(batch, count);
                };
            }
        };
        Almin almin = Almin.create(
                binder -> AlminModule.bindBackend(binder, conic.id()).toInstance(counting));
        Card antler = Card.parse(
                "decays = ['g -> a b', 'a -> x v', 'b -> y n']\ninvisible = {v = 50, n = 50}\n[variables.m]\nminimize = 'max(m(a), m(b))'\nsubject_to = ['m(g) = 700']");
        Event event = new Event()
                .particle("x", FourVector.ofPxPyPzM(70, 20, 40, 0))
                .particle("y", FourVector.ofPxPyPzM(-30, 60, -10, 0))
                .missing(-25, -90);

        assertThat(antler.with(almin).variable("m").compute(event).status()).isEqualTo(Status.CERTIFIED);
        assertThat(programs[0]).isEqualTo(1);
        assertThat(antler.variable("m", "conic").compute(event).status()).isNotEqualTo(Status.CERTIFIED);
    }
}
