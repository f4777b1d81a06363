package org.almin.tables.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.almin.api.internal.Names;

/** Finds columns whatever their letter case, blanks and a trailing "[GeV]". */
public final class ColumnNames {
    private static final Pattern UNIT = Pattern.compile("[\\s_]*+[(\\[]\\s*+gev(/c\\^?[2\u00b2]?)?\\s*+[)\\]]$");
    private static final Pattern GAP = Pattern.compile("[\\s\u00a0-]++");

    private final String file;
    private final List<String> names;
    private final List<String> keys;

    /** The first column with each key. A search tries dozens of spellings, in files that have thousands of columns. */
    private final Map<String, Integer> firstWithKey = new HashMap<>();

    public ColumnNames(String file, List<String> names) {
        this.file = file;
        this.names = names;
        keys = names.stream().map(ColumnNames::key).toList();
        for (int index = 0; index < keys.size(); index++) {
            firstWithKey.putIfAbsent(keys.get(index), index);
        }
    }

    public static String key(String name) {
        if (isPlain(name)) {
            return name.toLowerCase(Locale.ROOT);
        }
        String plain = Names.brief(name).replace('\u00a0', ' ').strip().toLowerCase(Locale.ROOT);
        return GAP.matcher(UNIT.matcher(plain).replaceFirst("")).replaceAll("_")
                + (name.length() > 100 ? name.substring(100) : "");
    }

    private static boolean isPlain(String name) {
        for (int k = 0; k < name.length(); k++) {
            char c = name.charAt(k);
            if (c <= ' ' || c > 'z' || c == '-' || c == ')' || c == ']') {
                return false;
            }
        }
        return name.length() < 100;
    }

    /** Returns a column's index or -1. Where several fit, only the very same spelling settles it. */
    public int find(String name) {
        String key = key(name);
        int first = firstWithKey.getOrDefault(key, -1);
        if (first < 0 || first == keys.lastIndexOf(key)) {
            return first;
        }
        if (Collections.frequency(names, name) == 1) {
            return names.indexOf(name);
        }
        throw new IllegalArgumentException(file + ": columns " + (first + 1) + " and " + (keys.lastIndexOf(key) + 1)
                + " are both named '" + name + "'; rename one");
    }
}
