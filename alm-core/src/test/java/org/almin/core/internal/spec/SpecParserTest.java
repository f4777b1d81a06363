package org.almin.core.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class SpecParserTest {
    @Provide
    Arbitrary<Spec> specs() {
        Arbitrary<String> words =
                Arbitraries.strings().withChars("abc-_1.").ofMinLength(1).ofMaxLength(5);
        return Arbitraries.recursive(
                () -> words.map(Spec::of),
                inner -> Combinators.combine(
                                words,
                                inner.list().ofMaxSize(3),
                                Arbitraries.maps(words, words).ofMaxSize(2))
                        .as(Spec::new),
                0,
                3);
    }

    @Property(seed = "1", tries = 200)
    void whatIsWrittenReadsBack(@ForAll("specs") Spec spec) {
        assertThat(SpecParser.parse(spec.toString())).isEqualTo(spec);
    }

    @Property(seed = "2", tries = 500)
    void mangledTextGivesAColumn(
            @ForAll @Chars({'a', '(', ')', ',', '=', ' ', '!'}) @StringLength(max = 12) String text) {
        Throwable thrown = catchThrowable(() -> SpecParser.parse(text));
        assertThat(thrown == null
                        || (thrown instanceof IllegalArgumentException
                                && thrown.getMessage().contains("column")))
                .isTrue();
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> SpecParser.parse("a(".repeat(100_000)))
                .hasMessageContaining("nested more than 32 deep");
    }
}
