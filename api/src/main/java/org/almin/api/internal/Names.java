package org.almin.api.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words the error for a name that does not exist. */
public final class Names {
    private static final int MOST_LISTED = 60;

    private Names() {}

    /** Returns, for example, "unknown backend 'migard'; did you mean 'migrad'? Known: alm, migrad". */
    public static String unknown(String kind, String name, Collection<String> known) {
        String hint = nearest(name, known)
                .map(near -> "; did you mean '" + near + "'?")
                .orElse(".");
        return "unknown " + kind + " '" + brief(name) + "'" + hint + " Known: " + list(known);
    }

    /** Joins names, cutting a long list short. */
    public static String list(Collection<String> names) {
        String first = names.stream().limit(MOST_LISTED).map(Names::brief).collect(Collectors.joining(", "));
        int more = names.size() - MOST_LISTED;
        return names.isEmpty() ? "none" : more > 0 ? first + " and " + more + " more" : first;
    }

    /** Shortens the user's text for a message and hides control characters. */
    public static String brief(String text) {
        return (text.length() > 100 ? text.substring(0, 100) + "..." : text).replaceAll("\\p{Cntrl}", " ");
    }

    /** Returns the known name that a slip of the keyboard could have turned into this one. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        String typed = brief(name).toLowerCase(Locale.ROOT);
        ToDoubleFunction<String> slips = other -> distance(typed, other.toLowerCase(Locale.ROOT));
        return known.stream()
                .filter(other -> slips.applyAsDouble(other) <= Math.max(1, typed.length() / 2))
                .min(Comparator.comparingDouble(slips));
    }

    /** Levenshtein's edit distance. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
