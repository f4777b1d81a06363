package org.almin.api.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
    @Test
    void aSlipIsRecognisedAndAStrangerIsNot() {
        List<String> known = List.of("migrad", "simplex");
        assertThat(Names.unknown("backend", "migard", known)).contains("did you mean 'migrad'?");
        assertThat(Names.nearest("bobyqa", known)).isEmpty();
    }
}
