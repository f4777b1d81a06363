package org.almin.proof.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.proof.internal.accuracy.Tolerances;
import org.almin.proof.internal.cone.Relaxation;
import org.junit.jupiter.api.Test;

/** One unknown of mass 3 with a given energy and no transverse momentum. At E = 5 the piece is 5 or 4, and 0.5 in the cone. */
class ProverTest {
    private final List<String> steps = new ArrayList<>();
    private final ProofWork work = new ProofWork(false, (method, programs, bound) -> steps.add(method));

    private record At(double[] momenta, double value, double neededBound, double target, boolean isWorthBranching)
            implements Claim {
        At(double pz, double value) {
            this(new double[] {5, 0, 0, pz}, value, value - 1e-3, value - 9e-4, true);
        }
    }

    private Prover prover(double energy, int budget) {
        Graph graph = new Graph();
        Hoister hoister = new Hoister(graph);
        List<Relaxation.Row> rows = new ArrayList<>();
        for (double[] row : new double[][] {{1, 0, 0, 0, 1}, {0, 0, 0, 0, -1}, {-energy, 1, 0, 0, 0}}) {
            rows.add(new Relaxation.Row(
                    Arrays.stream(row).mapToObj(graph::constant).toList(), rows.size() < 2 ? 1 : 0, rows.size()));
        }
        Relaxation.Group group = new Relaxation.Group(List.of(0), graph.constant(0), graph.constant(0));
        Relaxation relaxation = new Relaxation(
                new Relaxation.Unknowns(List.of(graph.constant(3)), List.of(), List.of(group), List.of(), false),
                rows,
                2,
                graph.constant(Tolerances.COEFFICIENT_ERROR),
                hoister);
        double[] prepared = new double[hoister.size()];
        hoister.preparation().run(prepared, prepared, prepared, prepared);
        Prover prover = new Prover(relaxation, OptionalInt.of(budget), prepared, work);
        prover.begin(Double.NEGATIVE_INFINITY);
        return prover;
    }

    @Test
    void triesTheCheapestMeansFirstAndCountsItsPrograms() {
        Prover prover = prover(5, 20);
        prover.examine(new At(-4, 4), new double[] {0, 1, 0});
        assertThat(steps).containsExactly("the solver's multipliers", "the cone relaxation", "branch and bound");
        assertThat(prover.bound()).isBetween(3.999, 4.0);
        assertThat(work.programs()).isGreaterThanOrEqualTo(2);
    }

    @Test
    void doesNotSolveAgainWhatItHasAdopted() {
        Prover prover = prover(5, 0);
        prover.adopt(new double[] {5, 0, 0, -0.5}, new double[] {0.5, 0.5, 1e-9, 0, 0}, Double.NEGATIVE_INFINITY, true);
        prover.examine(new At(-4, 4), null);
        assertThat(prover.bound()).isCloseTo(0.5, within(1e-6));
        assertThat(prover.relaxedMinimum()).containsExactly(5, 0, 0, -0.5);
        assertThat(work.programs()).isZero();
    }

    @Test
    void handsOutALowerPointOnce() {
        Prover prover = prover(5, 20);
        prover.examine(new At(4, 5), null);
        assertThat(prover.takeLowerPoint()).containsExactly(new double[] {5, 0, 0, -4}, within(1e-6));
        assertThat(prover.takeLowerPoint()).isNull();
    }

    @Test
    void tellsAnInfeasibleEventFromAFailedSearch() {
        assertThat(prover(5, 20).findsInfeasible()).isFalse();
        Prover prover = prover(2, 20);
        assertThat(prover.findsInfeasible()).isTrue();
        assertThat(prover.bound()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void trustsNoAdoptedWeightWithTheWrongSign() {
        Prover prover = prover(5, 0);
        prover.adopt(new double[4], new double[] {2, -1, 3, 0, 0}, Double.NEGATIVE_INFINITY, true);
        prover.examine(new At(-4, 4), null);
        assertThat(prover.bound()).isLessThanOrEqualTo(0.5);
    }
}
