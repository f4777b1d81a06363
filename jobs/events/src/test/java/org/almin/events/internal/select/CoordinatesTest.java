package org.almin.events.internal.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class CoordinatesTest {
    @Test
    void allCoordinatesGiveTheSameMomentum() {
        double eta = Math.log(2);
        double phi = Math.atan2(4, 3);
        double energy = Math.sqrt(25 + 3.75 * 3.75 + 4);
        Map.of(
                        Coordinates.PT_ETA_PHI_M,
                        new double[] {5, eta, phi, 2},
                        Coordinates.PT_ETA_PHI_E,
                        new double[] {5, eta, phi, energy},
                        Coordinates.PX_PY_PZ_M,
                        new double[] {3, 4, 3.75, 2})
                .forEach((coordinates, v) -> {
                    coordinates.convert("l", v);
                    assertThat(v).containsExactly(new double[] {energy, 3, 4, 3.75}, within(1e-12));
                });
    }

    @Test
    void anAngleInDegreesIsRefused() {
        assertThatThrownBy(() -> Coordinates.PT_PHI.convert("met", new double[] {5, 90}))
                .hasMessageContaining("not in radians");
    }
}
