package org.almin.kinematics.internal.export;

import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.script.CPrinter;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.pipeline.CompiledCard;
import org.almin.kinematics.internal.pipeline.Selection;

/** Prints some of a card's variables and fits as one header for C and C++. */
public final class HeaderWriter {
    private final CardSpec card;
    private final String prefix;

    public HeaderWriter(CardSpec card, String prefix) {
        if (!prefix.equals(CText.identifier(prefix))) {
            throw new IllegalArgumentException("the prefix '" + Names.brief(prefix)
                    + "' must be letters and digits, with single underscores between them, and no keyword of C++");
        }
        this.card = card;
        this.prefix = prefix;
    }

    /** Takes the names, or none for all, and what compiles a variable or fit by itself. */
    public CompiledCard.Header write(List<String> names, String cardText, Function<Quantity, CompiledCard> compiler) {
        List<Quantity> chosen = chosen(names);
        requireDistinct(chosen);
        StringBuilder functions = new StringBuilder();
        for (Quantity quantity : chosen) {
            try {
                functions.append('\n').append(FunctionWriter.write(compiler.apply(quantity), card.topology(), prefix));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        card.file() + ": '" + quantity.name() + "' cannot be exported: " + e.getMessage(), e);
            }
        }
        String guard = "ALMIN_HEADER_" + Hashing.farmHashFingerprint64().hashString(functions, StandardCharsets.UTF_8);
        String text = head(chosen, cardText) + "\n#ifndef " + guard + "\n#define " + guard + "\n\n" + CPrinter.prelude()
                + "\n"
                + template("statuses.h")
                        .replace(
                                "${statuses}",
                                Stream.of(FunctionScript.Code.values())
                                        .map(code -> "ALMIN_" + code.name())
                                        .collect(Collectors.joining(", ")))
                + functions + "\n#endif\n";
        return new CompiledCard.Header(text, namesOf(chosen, false), namesOf(chosen, true), leftOut());
    }

    static String template(String name) {
        try {
            return Resources.toString(Resources.getResource(HeaderWriter.class, name), StandardCharsets.US_ASCII)
                    .replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Quantity> chosen(List<String> names) {
        if (card.quantities().isEmpty()) {
            throw new IllegalArgumentException(card.file() + ": the card has no variable and no fit");
        }
        BiPredicate<Quantity, String> isNamed = (quantity, name) ->
                quantity.name().equals(name) || quantity.additions().family().equals(name);
        for (String name : names) {
            if (card.quantities().stream().noneMatch(quantity -> isNamed.test(quantity, name))) {
                throw new IllegalArgumentException(card.file() + ": "
                        + Names.unknown(
                                "variable or fit",
                                name,
                                card.quantities().stream().map(Quantity::name).toList()));
            }
        }
        return card.quantities().stream()
                .filter(quantity -> names.isEmpty() || names.stream().anyMatch(name -> isNamed.test(quantity, name)))
                .toList();
    }

    private void requireDistinct(List<Quantity> chosen) {
        Map<String, String> owners = new HashMap<>();
        Pattern.compile("almin_(\\w+)\\(")
                .matcher(CPrinter.prelude())
                .results()
                .forEach(helper -> owners.put("almin_" + helper.group(1), "a helper function"));
        for (Quantity quantity : chosen) {
            for (String ending : FunctionWriter.ENDINGS) {
                // The routines of a function have further endings after that of its steps.
                String name = (prefix + "_" + FunctionWriter.stem(quantity.name()) + ending)
                        .replaceFirst("_steps(\\d|_table).*", "_steps");
                String other = owners.put(name, "'" + quantity.name() + "'");
                if (other != null && !other.equals("'" + quantity.name() + "'")) {
                    throw new IllegalArgumentException(card.file() + ": '" + quantity.name() + "' and " + other
                            + " would both have the name " + name + " in C; rename it");
                }
            }
        }
    }

    private List<String> leftOut() {
        Selection selection = card.selection();
        Selection.Mapping mapping = selection.mapping();
        Map<String, Boolean> parts = new LinkedHashMap<>();
        parts.put("select", !selection.cuts().isEmpty());
        parts.put("weight", selection.weight().isPresent());
        parts.put("the formulas in met", selection.met().isPresent());
        parts.put("[objects]", !selection.objects().isEmpty());
        parts.put("[particles]", !selection.particles().isEmpty());
        parts.put("[outputs]", !selection.outputs().isEmpty());
        parts.put("[pdg]", !mapping.pdg().isEmpty());
        parts.put(
                "[columns]",
                mapping.patterns().size()
                                + mapping.columns().size()
                                + mapping.constants().size()
                        > 0);
        parts.put("[defaults]", !mapping.defaults().isEmpty());
        parts.put("unit", mapping.unit() != 1);
        parts.put("tree", !mapping.tree().isEmpty());
        return parts.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The card's folder is left out, so that the header is the same wherever it is made. */
    private String head(List<Quantity> chosen, String cardText) {
        String version = Objects.requireNonNullElse(
                HeaderWriter.class.getPackage().getImplementationVersion(), "(not packaged)");
        List<String> lines = new ArrayList<>(List.of(
                "Exported from the card " + card.file().replaceFirst("(?s).*[/\\\\]", "") + " by almin " + version
                        + ". Change the card, not this file.",
                "Energies, momenta and masses are in GeV, and angles in radians.",
                "Licence: Apache License, Version 2.0, as almin itself. SPDX-License-Identifier: Apache-2.0",
                "",
                "Functions: "
                        + chosen.stream()
                                .map(quantity -> prefix + "_" + FunctionWriter.stem(quantity.name()))
                                .collect(Collectors.joining(", "))));
        if (!leftOut().isEmpty()) {
            lines.add("Left to the caller: " + String.join(", ", leftOut()));
        }
        lines.addAll(List.of("", "The card:", ""));
        cardText.lines().forEach(line -> lines.add("  " + line));
        return lines.stream()
                .map(line -> CText.comment(" " + line))
                .collect(Collectors.joining("\n *", "/*", "\n */\n"));
    }

    private static List<String> namesOf(List<Quantity> chosen, boolean fits) {
        return chosen.stream()
                .filter(quantity -> quantity.isFit() == fits)
                .map(Quantity::name)
                .toList();
    }
}
