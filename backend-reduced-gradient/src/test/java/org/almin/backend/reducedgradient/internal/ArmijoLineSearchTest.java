package org.almin.backend.reducedgradient.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.almin.api.Relation;
import org.junit.jupiter.api.Test;

class ArmijoLineSearchTest {
    private static ArmijoLineSearch along(Plane plane) {
        Direction direction = new Direction(plane.model, plane.merit, plane.region, Elimination.Selection.DETERMINANT);
        assertThat(direction.compute()).isTrue();
        return new ArmijoLineSearch(plane.model, plane.merit, plane.region, direction);
    }

    @Test
    void takesTheFullStepToTheMinimumOfAQuadraticProgram() {
        Plane plane = Plane.bowlAndLine(Relation.EQUAL);
        ArmijoLineSearch search = along(plane);
        assertThat(search.backtrack(false)).isTrue();
        assertThat(search.tookFullStep()).isTrue();
        assertThat(plane.model.x).containsExactly(new double[] {0.5, 0.5}, within(1e-9));
        assertThat(plane.model.multipliers).containsExactly(new double[] {1, -1}, within(1e-9));
    }

    @Test
    void backtracksAndShrinksTheRegionWhenTheModelIsTooFlat() {
        Plane plane = Plane.unconstrained(0.1, 0, new Plane.Row(0, 0, 0, 1, 1));
        plane.setHessian(0.2, 0.2);
        assertThat(along(plane).backtrack(false)).isTrue();
        assertThat(plane.model.value).isLessThan(0.01);
        assertThat(plane.region.radius()).isLessThan(0.5);
    }

    @Test
    void staysPutWhenTheGradientIsWrong() {
        Plane plane = Plane.unconstrained(0.1, 0, new Plane.Row(0, 0, 0, 1, 1));
        plane.model.jacobian[0] *= -1;
        assertThat(along(plane).backtrack(false)).isFalse();
        assertThat(plane.model.x).containsExactly(0.1, 0);
    }

    @Test
    void correctsTheFullStepOnACurvedConstraint() {
        // The Maratos effect: near (1, 0) on the unit circle, the straight step raises objective and violation alike.
        Plane plane = new Plane(
                Math.cos(0.1),
                Math.sin(0.1),
                Relation.EQUAL,
                new Plane.Row(-2, -1, 0, 2, 2),
                new Plane.Row(-1, 0, 0, 1, 1));
        plane.setHessian(1, 1);
        ArmijoLineSearch search = along(plane);
        assertThat(search.backtrack(false)).isTrue();
        assertThat(search.tookFullStep()).isTrue();
        assertThat(plane.model.x).containsExactly(new double[] {1, 0}, within(1e-3));
    }

    @Test
    void leavesASaddleButNotAFlatMinimum() {
        Plane saddle = Plane.unconstrained(0, 0, new Plane.Row(0, 0, 0, 1, -1));
        assertThat(along(saddle).leaveSaddle(1e-10)).isTrue();
        assertThat(saddle.model.value).isNegative();
        assertThat(along(Plane.unconstrained(0, 0, new Plane.Row(0, 0, 0, 1, 0)))
                        .leaveSaddle(1e-10))
                .isFalse();
    }
}
