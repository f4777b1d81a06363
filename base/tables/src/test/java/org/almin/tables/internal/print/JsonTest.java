package org.almin.tables.internal.print;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void whatIsWrittenIsReadBackWithNullForNaN() {
        String line = Json.line(Json.object("name", "a \"b\"\n", "values", new double[] {0.1, Double.NaN}));
        assertThat(Json.parse(line)).isEqualTo(Map.of("name", "a \"b\"\n", "values", Arrays.asList(0.1, null)));
    }
}
