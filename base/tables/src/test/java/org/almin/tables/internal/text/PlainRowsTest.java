package org.almin.tables.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlainRowsTest {
    private static final List<String> DIGITS =
            List.of("0", "7", "234", "0012", "12345678", "9007199254740993", "123456789012345678901");
    private static final List<String> ODD =
            List.of("-", "+", ".", ",", ";", "e", "E-", "d", " ", "\t", "\"", "#", "x", ":", "/", "\u00b5");

    @ParameterizedTest
    @EnumSource
    void aRowThatIsNotDeclinedReadsAsByTheFullRules(DecimalMark mark) {
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 40_000; trial++) {
            char separator = ",; \t".charAt(trial % 4);
            String row = cell(random) + separator + cell(random) + separator + cell(random);
            byte[] bytes = (row + "\n1234567").getBytes(StandardCharsets.UTF_8);
            int end = bytes.length - Long.BYTES;
            double[][] numbers = {new double[1], null, new double[1]};
            if (new PlainRows(bytes, (byte) separator, mark, numbers).read(0, end, 0)) {
                accepted++;
                CellSplitter cells = new CellSplitter((byte) separator);
                cells.split(bytes, 0, end);
                assertThat(cells.filled()).as(row).isEqualTo(3);
                assertThat(List.of(numbers[0][0], numbers[2][0]))
                        .as(row)
                        .containsExactly(mark.parse(cells, 0), mark.parse(cells, 2));
            }
        }
        assertThat(accepted).isGreaterThan(1000);
    }

    private static String cell(Random random) {
        StringBuilder cell = new StringBuilder(random.nextBoolean() ? "-" : "");
        cell.append(DIGITS.get(random.nextInt(DIGITS.size())));
        if (random.nextBoolean()) {
            cell.append(random.nextInt(3) == 0 ? ',' : '.').append(DIGITS.get(random.nextInt(DIGITS.size())));
        }
        while (random.nextInt(3) == 0) {
            cell.insert(random.nextInt(cell.length() + 1), ODD.get(random.nextInt(ODD.size())));
        }
        return cell.toString();
    }
}
