package org.almin.kinematics.internal.toml;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.graph.Graph;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Section;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.DerivedFunctions;
import org.almin.kinematics.internal.card.Topology;

/** Reads the formulas of a card, with the names of its [define] replaced by what they stand for. */
final class Formulas {
    /** A word that is neither a part of a longer name or number, nor a function. What stands between backticks is matched to be left alone. */
    private static final Pattern WORD =
            Pattern.compile("`[^`]*+`|(?<![\\p{L}\\d_.])[\\p{L}_][\\p{L}\\d_]*+(?![.\\[]|\\s*+\\()");

    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");
    private static final Set<String> RESERVED = Set.of("pi", "and", "or", "not", "fixed", "unmeasured");
    /** Definitions that each use the one before twice would otherwise fill the memory. */
    private static final int LONGEST = 100_000;

    private final Section table;
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Set<String>> uses = new HashMap<>();
    private final Set<String> used = new HashSet<>();

    /** Reads the definitions, and replaces some of their numbers. */
    Formulas(Section root, Map<String, Double> set) {
        table = root.section("define");
        List<String> numbers = table.keys().stream().filter(table::isNumber).toList();
        for (String name : set.keySet()) {
            if (!numbers.contains(name)) {
                throw root.error(
                        "define",
                        table.has(name)
                                ? "'" + name + "' is a formula, and only a number of [define] can be set"
                                : "cannot set an " + Names.unknown("number of [define]", name, numbers));
            }
        }
        for (String name : table.keys()) {
            if (!IDENTIFIER.matcher(name).matches() || RESERVED.contains(name)) {
                throw table.error(name, "'" + Names.brief(name) + "' cannot be a name in a formula");
            }
            Set<String> own = new HashSet<>();
            String text = table.isNumber(name)
                    ? literal(name, set.getOrDefault(name, table.number(name)))
                    : table.at(name, () -> replaced(table.text(name), name, own));
            table.at(name, () -> Parser.formula(text));
            texts.put(name, text);
            uses.put(name, own);
        }
    }

    /** Refuses a definition with the name of one of these. */
    void requireOtherNames(Collection<String> names, String what) {
        names.stream().filter(table::has).findFirst().ifPresent(name -> {
            throw table.error(name, "'" + name + "' is " + what + " already");
        });
    }

    boolean isUsed(String name) {
        return used.contains(name);
    }

    /** Returns a text without any defined name. */
    String expanded(String text) {
        Set<String> named = new HashSet<>();
        String result = replaced(text, "", named);
        used.addAll(named);
        return result;
    }

    /** Returns the text of a formula, which may be written as a bare number. */
    String text(Section section, String key) {
        return section.isNumber(key)
                ? String.valueOf(section.number(key))
                : section.at(key, () -> expanded(section.text(key)));
    }

    /** Returns a formula in which the functions of particles have not been {@link DerivedFunctions rewritten}. */
    Syntax syntax(Section section, String key) {
        return section.isNumber(key) ? section.formula(key) : section.at(key, () -> Parser.formula(text(section, key)));
    }

    Syntax syntax(Section section, String key, Topology topology) {
        return section.at(key, () -> DerivedFunctions.expand(syntax(section, key), topology));
    }

    /** Returns a number, which may be written as a formula of defined ones. */
    double number(Section section, String key) {
        return section.isText(key)
                ? section.at(
                        key,
                        () -> Scope.of(new Graph(), Map.of())
                                .lower(syntax(section, key))
                                .constant())
                : section.number(key);
    }

    /** Within its own definition, a name is the column. */
    private String replaced(String text, String defining, Set<String> named) {
        if (table.keys().isEmpty()) {
            return text;
        }
        StringBuilder result = new StringBuilder();
        Matcher word = WORD.matcher(text);
        while (word.find()) {
            String name = word.group();
            String meaning = texts.get(name);
            if (meaning == null && table.has(name) && !name.equals(defining)) {
                throw new IllegalArgumentException("'" + name + "' must be defined before '" + defining + "'");
            }
            if (meaning != null) {
                named.add(name);
                named.addAll(uses.getOrDefault(name, Set.of()));
                word.appendReplacement(
                        result, Matcher.quoteReplacement(meaning.matches("[\\d.]++") ? meaning : "(" + meaning + ")"));
            }
            if (result.length() > LONGEST + text.length()) {
                throw new IllegalArgumentException(
                        "with its definitions written out, this is longer than " + LONGEST + " characters");
            }
        }
        return word.appendTail(result).toString();
    }

    /** A whole number keeps all its digits, so that it can be an index, and so that one beyond 2^53 is noticed. */
    private String literal(String name, double value) {
        if (!Double.isFinite(value)) {
            throw table.error(name, "'" + name + "' must be finite, but is " + value);
        }
        return value == Math.rint(value) && Math.abs(value) < 0x1p63
                ? new BigDecimal(value).toPlainString()
                : Double.toString(value);
    }
}
