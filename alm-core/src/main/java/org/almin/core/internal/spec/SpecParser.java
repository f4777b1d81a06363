package org.almin.core.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.almin.api.internal.Names;

/** Reads solver specs. */
public final class SpecParser {
    private static final int DEEPEST = 32;

    private final String text;
    private int position;

    private SpecParser(String text) {
        this.text = text;
    }

    /** Parses a spec, or throws an {@link IllegalArgumentException} that gives the column. */
    public static Spec parse(String text) {
        SpecParser parser = new SpecParser(text);
        Spec spec = parser.spec(parser.word("a solver's name"), 0);
        parser.skipBlanks();
        if (parser.position < text.length()) {
            throw parser.error("expected the end");
        }
        return spec;
    }

    private Spec spec(String name, int depth) {
        if (depth > DEEPEST) {
            throw error("nested more than " + DEEPEST + " deep");
        }
        List<Spec> arguments = new ArrayList<>();
        Map<String, String> options = new LinkedHashMap<>();
        if (take('(') && !take(')')) {
            do {
                String word = word("a solver or an option");
                if (!take('=')) {
                    arguments.add(spec(word, depth + 1));
                } else if (options.put(word, word("a value for " + word)) != null) {
                    throw error("option " + word + " is given twice");
                }
            } while (take(','));
            if (!take(')')) {
                throw error("expected ',' or ')'");
            }
        }
        return new Spec(name, arguments, options);
    }

    private String word(String expected) {
        skipBlanks();
        int from = position;
        while (position < text.length()
                && (Character.isLetterOrDigit(text.charAt(position)) || "_-+.".indexOf(text.charAt(position)) >= 0)) {
            position++;
        }
        if (position == from) {
            throw error("expected " + expected);
        }
        return text.substring(from, position);
    }

    private boolean take(char symbol) {
        skipBlanks();
        boolean found = position < text.length() && text.charAt(position) == symbol;
        position += found ? 1 : 0;
        return found;
    }

    private void skipBlanks() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private IllegalArgumentException error(String cause) {
        return new IllegalArgumentException(
                "solver spec '" + Names.brief(text) + "', column " + (position + 1) + ": " + cause);
    }
}
