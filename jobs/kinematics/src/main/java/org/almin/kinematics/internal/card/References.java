package org.almin.kinematics.internal.card;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.pipeline.Reference;

/** Tells what a name in a formula stands for. This is the only place that reads a meaning into a name's spelling. */
public final class References {
    private static final Pattern OF_LIST = Pattern.compile("(count|sum|product|min_dr|bit)\\((.*)\\)", Pattern.DOTALL);
    private static final Pattern ELEMENT = Pattern.compile("([^.\\[]+)\\[(.+)]", Pattern.DOTALL);

    /** Marks a resolution where a formula has to hold it as a name. No card can spell it. */
    private static final String RESOLUTION = "#";

    /** Stands among an event's numbers for the case of the constraints that is being solved. No card can spell it. */
    public static final Reference CASE = new Reference.Plain("#case");

    private static final String SCANNED = "#mass";

    private References() {}

    /** Stands among an event's numbers for one of the test masses that are being scanned. No card can spell it. */
    public static Reference scanned(int index) {
        return new Reference.Plain(SCANNED + index);
    }

    public static boolean isScanned(Reference reference) {
        return reference.text().startsWith(SCANNED);
    }

    public static Reference of(String name, Topology topology) {
        Matcher call = OF_LIST.matcher(name);
        if (call.matches()) {
            return ofList(name, call.group(1), call.group(2));
        }
        int dot = firstPoint(name);
        String stem = name.substring(0, Math.max(0, dot));
        String field = name.substring(dot + 1);
        int index = topology.visible().indexOf(stem);
        if (index >= 0) {
            Reference.Label label = new Reference.Label(stem, index);
            return field.startsWith(RESOLUTION)
                    ? new Reference.Resolution(name, label, field.substring(RESOLUTION.length()))
                    : new Reference.Field(name, label, field);
        }
        return element(stem)
                .<Reference>map(element -> new Reference.Field(name, element, field))
                .orElse(new Reference.Plain(name));
    }

    /** Returns the formula for the error that a label's object brings from its list. */
    public static Syntax resolution(String label, String component) {
        return new Syntax.Name(label + "." + RESOLUTION + component);
    }

    public static Optional<Reference.Element> element(String name) {
        Matcher matcher = ELEMENT.matcher(name);
        return matcher.matches() && closing(name, matcher.end(1)) == name.length() - 1
                ? Optional.of(new Reference.Element(
                        name, matcher.group(1), matcher.group(2).strip()))
                : Optional.empty();
    }

    /** Returns where the first point outside of brackets is, or -1. */
    private static int firstPoint(String name) {
        for (int at = 0; at < name.length(); at = (name.charAt(at) == '[' ? closing(name, at) : at) + 1) {
            if (name.charAt(at) == '.') {
                return at;
            }
        }
        return -1;
    }

    /** Returns where the bracket that opens at a place closes, or the end. */
    private static int closing(String name, int open) {
        int depth = 0;
        for (int at = open; at < name.length(); at++) {
            depth += name.charAt(at) == '[' ? 1 : name.charAt(at) == ']' ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        return name.length();
    }

    /** Returns E, px, py and pz. */
    public static List<Reference> components(Reference.Subject subject) {
        return IntStream.range(0, 4)
                .<Reference>mapToObj(axis -> new Reference.Component(subject, axis))
                .toList();
    }

    /** Returns x and y of a missing momentum. */
    public static List<Reference> ofMissing(Topology.Group group) {
        return List.of(new Reference.Plain(group.name() + "_x"), new Reference.Plain(group.name() + "_y"));
    }

    private static Reference ofList(String name, String function, String argument) {
        int dot = argument.indexOf('.');
        return switch (function) {
            case "count" -> new Reference.Count(name, argument);
            case "min_dr" -> new Reference.Nearest(name, argument);
            case "bit" -> {
                List<String> both = Parser.arguments(argument);
                yield new Reference.Bit(name, both.get(0), both.get(both.size() - 1));
            }
            default ->
                new Reference.Total(
                        name,
                        function.equals("product"),
                        dot < 0 ? argument : argument.substring(0, dot),
                        dot < 0 ? "" : argument.substring(dot + 1));
        };
    }
}
