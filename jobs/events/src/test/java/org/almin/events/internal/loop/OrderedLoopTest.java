package org.almin.events.internal.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedLoopTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void commitsInOrderUpToAFailureAndThenThrowsIt(int threads) {
        Iterator<Integer> chunks = IntStream.range(0, 500).iterator();
        List<Integer> committed = new ArrayList<>();
        OrderedLoop<Integer> loop =
                new OrderedLoop<>(() -> chunks.hasNext() ? Optional.of(chunks.next()) : Optional.empty(), chunk -> {
                    if (chunk == 300) {
                        throw new IllegalStateException("damaged");
                    }
                    return () -> committed.add(chunk);
                });
        assertThatThrownBy(() -> loop.run(threads, Optional.empty())).hasMessage("damaged");
        assertThat(committed).isEqualTo(IntStream.range(0, 300).boxed().toList());
    }
}
