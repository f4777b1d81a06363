package org.almin.kinematics.internal.export;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Turns a card's names and text into C that is nothing but names and text, whatever they hold. */
final class CText {
    /** The keywords of C and C++, and the macros in lower case or without an underscore that compilers and math.h define. */
    private static final Set<String> RESERVED = Set.of(
            ("alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char char16_t char32_t char8_t class"
                            + " co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype default"
                            + " delete do double dynamic_cast else enum errno explicit export extern false float for friend goto if inline int linux"
                            + " long mutable namespace new noexcept not not_eq nullptr offsetof operator or or_eq private protected public register"
                            + " reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast stderr stdin stdout"
                            + " struct switch template this thread_local throw true try typedef typeid typename typeof union unix unsigned using"
                            + " virtual void volatile wchar_t while xor xor_eq std EOF INFINITY NAN NULL HUGE_VAL ")
                    .split(" "));

    private CText() {}

    /** Returns a name with an underscore for each run of other characters than ASCII's letters and digits, and after a keyword. */
    static String identifier(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9]+", "_").replaceAll("^_|_$", "");
        return !plain.matches("[A-Za-z].*")
                ? "x" + plain
                : RESERVED.contains(plain) || plain.matches("M_[A-Z0-9_]+") ? plain + "_" : plain;
    }

    /** Returns identifiers that differ from each other. */
    static List<String> identifiers(List<String> names) {
        Set<String> taken = new LinkedHashSet<>();
        for (String name : names) {
            String unique = identifier(name);
            for (int number = 2; !taken.add(unique); number++) {
                unique = identifier(name + "_" + number);
            }
        }
        return List.copyOf(taken);
    }

    /** Returns a string literal of a text in UTF-8. */
    static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            literal.append(
                    b >= ' ' && b <= '~' && "\"\\?".indexOf(b) < 0
                            ? Character.toString(b)
                            : String.format(Locale.ROOT, "\\%03o", b & 0xff));
        }
        return literal.append('"').toString();
    }

    /** Returns one line for a comment, in ASCII, that neither ends the comment nor begins another, and has no trigraph. */
    static String comment(String line) {
        StringBuilder safe = new StringBuilder();
        int before = ' ';
        for (int c : line.replace('\t', ' ').stripTrailing().codePoints().toArray()) {
            if ((before == '*' && c == '/') || (before == '/' && c == '*') || (before == '?' && c == '?')) {
                safe.append('\\');
            }
            safe.append(c >= ' ' && c <= '~' ? Character.toString(c) : String.format(Locale.ROOT, "<U+%04X>", c));
            before = c;
        }
        return safe.toString();
    }
}
