package org.almin.codegen.internal.script;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.almin.codegen.internal.lanes.LaneRoutine;
import org.almin.codegen.internal.lanes.Lanes;

/**
 * Prints a {@link Script} as C functions. All numbers stand in one array w, with the n lanes of each entry side by side. Each routine is
 * compiled for n = 1 and for n = ALMIN_LANES, so the same text gives scalar code for one lane and vector code for several.
 */
public final class CPrinter {
    private static final int NUMBERS_IN_A_LINE = 6;

    private final String name;
    private final Map<Lanes, Integer> firstEntries = new HashMap<>();
    private final Map<List<Object>, String> functions = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private int entries;
    private int tables;

    /** Prints the script as the function {@code name(w, n)}. The names of its helpers begin with that name. */
    public CPrinter(Script script, String name) {
        this.name = name;
        String body = block(script.steps(), "    ");
        text.append("ALMIN_INLINE void ")
                .append(name)
                .append("(double *w, const size_t n) {\n")
                .append(body)
                .append("}\n");
    }

    /** Returns the definitions that all printed scripts need. They may stand several times in one program. */
    public static String prelude() {
        try (InputStream in = Objects.requireNonNull(CPrinter.class.getResourceAsStream("prelude.h"))) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String text() {
        return text.toString();
    }

    /** Returns how many entries w must have for each lane. */
    public int entries() {
        return entries;
    }

    /** Returns the entry at which a field begins. */
    public int entryOf(Lanes.Field field) {
        return entryOf(field.lanes()) + field.first();
    }

    private int entryOf(Lanes lanes) {
        return firstEntries.computeIfAbsent(lanes, unused -> {
            entries += lanes.all().length();
            return entries - lanes.all().length();
        });
    }

    private String block(List<Script.Step> steps, String indent) {
        StringBuilder block = new StringBuilder();
        for (Script.Step step : steps) {
            block.append(indent);
            if (step instanceof Script.Run run) {
                block.append(function(run.routine())).append("(w, n);\n");
            } else if (step instanceof Script.While loop) {
                block.append(nested("while " + any(loop.condition()) + " {\n", loop.body(), indent));
            } else if (step instanceof Script.If branch) {
                block.append(nested("if " + any(branch.condition()) + " {\n", branch.body(), indent));
            } else if (step instanceof Script.ForEach loop) {
                block.append(nested(head(loop, indent), loop.body(), indent));
            }
        }
        return block.toString();
    }

    private String nested(String head, List<Script.Step> body, String indent) {
        return head + block(body, indent + "    ") + indent + "}\n";
    }

    private String any(Lanes.Field condition) {
        return "(almin_any(w + " + entryOf(condition) + " * n, n))";
    }

    /** Prints a loop's table, and returns the lines that fetch each row. */
    private String head(Script.ForEach loop, String indent) {
        String row = "row" + tables;
        String table = name + "_table" + tables++;
        int width = loop.row().length();
        text.append("static const double " + table + "[" + loop.table().size() + "][" + width + "] = {\n");
        for (double[] numbers : loop.table()) {
            text.append(IntStream.range(0, width)
                    .mapToObj(k ->
                            (k == 0 ? "" : k % NUMBERS_IN_A_LINE == 0 ? ",\n     " : ", ") + CLoops.literal(numbers[k]))
                    .collect(Collectors.joining("", "    {", "},\n")));
        }
        text.append("};\n\n");
        return "for (size_t " + row + " = 0; " + row + " < " + loop.table().size() + "; " + row + "++) {\n" + indent
                + "    almin_spread(w + " + entryOf(loop.row()) + " * n, n, " + table + "[" + row + "], " + width
                + ");\n";
    }

    private String function(LaneRoutine routine) {
        return functions.computeIfAbsent(
                List.of(routine.code, routine.lanes), unused -> print(routine, name + functions.size()));
    }

    private String print(LaneRoutine routine, String function) {
        int[] firsts = routine.lanes.stream().mapToInt(this::entryOf).toArray();
        text.append("ALMIN_INLINE void " + function + "_lanes(double *w, const size_t n) {\n")
                .append(new CLoops(routine.code.stores, firsts).text())
                .append("}\nALMIN_BOTH_WIDTHS(" + function + ")\n\n");
        return function;
    }
}
