package org.almin.kinematics.internal.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.codegen.internal.script.CPrinter;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.pipeline.CompiledCard;

/** Prints one variable or fit: its script, and the functions of C and C++ around that. */
final class FunctionWriter {
    /** What the header puts after the name of a function for its other names. */
    static final List<String> ENDINGS =
            List.of("", "_INPUTS", "_OUTPUTS", "_inputs", "_outputs", "_many", "_result", "_steps");

    private static final String TEMPLATE = HeaderWriter.template("function.h");

    private FunctionWriter() {}

    static String write(CompiledCard card, Topology topology, String prefix) {
        String name = card.computations().get(0).name();
        String function = prefix + "_" + stem(name);
        FunctionScript script = new FunctionScript(card, topology);
        CPrinter printer = new CPrinter(script.script, function + "_steps");
        Map<String, Object> parts = new HashMap<>(cppParts(card, script));
        parts.put("function", function);
        parts.put("prefix", prefix);
        parts.put("name", CText.identifier(name));
        parts.put("stem", stem(name));
        parts.put("inputCount", script.inputs.names.size());
        parts.put("outputCount", script.suffixes.size());
        parts.put("inputs", literals(script.inputs.names.stream()));
        parts.put("outputs", literals(script.suffixes.stream().map(name::concat)));
        parts.put("in", printer.entryOf(script.given));
        parts.put("out", printer.entryOf(script.outputs));
        parts.put("status", printer.entryOf(script.status));
        parts.put("entries", printer.entries());
        parts.put("steps", printer.text());
        return Pattern.compile("\\$\\{(\\w+)}")
                .matcher(TEMPLATE)
                .replaceAll(found -> Matcher.quoteReplacement(String.valueOf(parts.get(found.group(1)))));
    }

    /** Returns what follows the prefix. A keyword needs no mark there. */
    static String stem(String name) {
        return CText.identifier(name).replaceFirst("_$", "");
    }

    private static Map<String, Object> cppParts(CompiledCard card, FunctionScript script) {
        int particles = card.measured().size();
        List<String> arguments = CText.identifiers(Stream.concat(
                        card.measured().stream(), script.inputs.names.stream().skip(4L * particles))
                .map("in_"::concat)
                .toList());
        List<String> members = CText.identifiers(Stream.concat(
                        Stream.of("status", "value"), script.suffixes.stream().skip(1))
                .toList());
        return Map.of(
                "template",
                        particles == 0
                                ? ""
                                : IntStream.range(0, particles)
                                        .mapToObj(k -> "class Vector" + k + "_")
                                        .collect(Collectors.joining(", ", "template <", ">\n")),
                "parameters",
                        IntStream.range(0, arguments.size())
                                .mapToObj(k -> (k < particles ? "const Vector" + k + "_ &" : "const double ")
                                        + arguments.get(k))
                                .collect(Collectors.joining(",\n        ")),
                "arguments",
                        IntStream.range(0, arguments.size())
                                .mapToObj(k -> k >= particles
                                        ? arguments.get(k)
                                        : Stream.of("E", "Px", "Py", "Pz")
                                                .map(getter -> "double(" + arguments.get(k) + "." + getter + "())")
                                                .collect(Collectors.joining(", ")))
                                .collect(Collectors.joining(",\n        ")),
                "members",
                        members.stream()
                                .skip(1)
                                .map(member -> "    double " + member + ";\n")
                                .collect(Collectors.joining()),
                "results",
                        IntStream.range(0, script.suffixes.size())
                                .mapToObj(k -> "out[" + k + "]")
                                .collect(Collectors.joining(", ")));
    }

    private static String literals(Stream<String> names) {
        return names.map(CText::literal).collect(Collectors.joining(",\n    "));
    }
}
