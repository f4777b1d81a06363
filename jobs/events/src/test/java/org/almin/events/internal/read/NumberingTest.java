package org.almin.events.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NumberingTest {
    @Test
    void countsTheEventsOfARangeAndAShardAsALoopWould() {
        Numbering numbering = new Numbering(5, 23, 1, 4);
        for (long end = 0; end < 30; end++) {
            assertThat(numbering.takenBefore(end) - numbering.takenBefore(0))
                    .isEqualTo(LongStream.range(5, Math.min(end, 23))
                            .filter(number -> number % 4 == 1)
                            .count());
        }
        assertThat(numbering.firstFrom(6)).isEqualTo(9);
    }
}
