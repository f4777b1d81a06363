package org.almin.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.almin.api.internal.Names;

/**
 * Reads the arguments of --set.
 *
 * @since 1.2
 */
public final class NamedNumbers {
    private static final Pattern ARGUMENT =
            Pattern.compile("\\s*+([^=\\s]++)\\s*+=\\s*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)\\s*+");

    private NamedNumbers() {}

    /** Returns the numbers of arguments such as jes=1.03, by their names. A malformed or repeated one is refused. */
    public static Map<String, Double> parse(List<String> arguments) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String argument : arguments) {
            Matcher parts = ARGUMENT.matcher(argument);
            if (!parts.matches()) {
                throw new IllegalArgumentException(
                        "--set " + Names.brief(argument) + " must be NAME=NUMBER, such as jes=1.03");
            }
            if (values.put(parts.group(1), Double.valueOf(parts.group(2))) != null) {
                throw new IllegalArgumentException("--set gives '" + parts.group(1) + "' twice");
            }
        }
        return values;
    }
}
