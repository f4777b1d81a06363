package org.almin.formula.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.almin.api.internal.Names;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A table of a TOML file. Whatever is wrong in it is an {@link IllegalArgumentException} with the file and line. */
public final class Section {
    private final String file;
    private final TomlTable table;
    private final int line;
    private final String source;

    private Section(String file, TomlTable table, int line, String source) {
        this.source = source;
        this.file = file;
        this.table = table;
        this.line = line;
    }

    public static Section parse(String file, String text) {
        TomlParseResult result;
        try {
            result = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new IllegalArgumentException(file + ": brackets are nested too deep", e);
        }
        if (result.hasErrors()) {
            int line = result.errors().get(0).position().line();
            boolean curly = text.lines()
                    .skip(line - 1L)
                    .limit(1)
                    .anyMatch(source -> source.matches(".*[\u201c\u201d\u2018\u2019].*"));
            throw new IllegalArgumentException(file + ":" + line + ": not valid TOML: "
                    + result.errors().get(0).getMessage() + (curly ? " (use straight quotes)" : ""));
        }
        return new Section(file, result, 1, text);
    }

    /** Returns the keys in the order of the file. */
    public List<String> keys() {
        return table.keySet().stream()
                .sorted(Comparator.comparingInt(this::lineOf)
                        .thenComparingInt(key -> position(key).column()))
                .toList();
    }

    /** Refuses any other key. */
    public Section allow(String... known) {
        for (String key : keys()) {
            if (!List.of(known).contains(key)) {
                throw error(key, Names.unknown("key", key, List.of(known)));
            }
        }
        return this;
    }

    public boolean has(String key) {
        return table.contains(List.of(key));
    }

    public boolean isTable(String key) {
        return table.isTable(List.of(key));
    }

    public boolean isNumber(String key) {
        return table.get(List.of(key)) instanceof Number;
    }

    /** Returns a table, which is empty if the key is absent. */
    public Section section(String key) {
        return new Section(
                file, has(key) ? value(key, TomlTable.class, "a table") : Toml.parse(""), lineOf(key), source);
    }

    /** Returns the tables of a list of them, which is empty if the key is absent. */
    public List<Section> sections(String key) {
        return list(
                key,
                "a list of tables",
                item -> item instanceof TomlTable inner ? new Section(file, inner, lineOf(key), source) : null);
    }

    public String text(String key) {
        return value(key, String.class, "text in quotes");
    }

    public Optional<String> optionalText(String key) {
        return has(key) ? Optional.of(text(key)) : Optional.empty();
    }

    public double number(String key) {
        double value = value(key, Number.class, "a number").doubleValue();
        if (Double.isNaN(value)) {
            throw error(key, key + " must be a number, not nan");
        }
        return value;
    }

    public double number(String key, double otherwise) {
        return has(key) ? number(key) : otherwise;
    }

    public boolean flag(String key) {
        return has(key) && value(key, Boolean.class, "true or false");
    }

    /** Returns a formula, which may be written as a bare number. */
    public Syntax formula(String key) {
        if (isNumber(key)) {
            return new Syntax.Literal(number(key));
        }
        String text = text(key);
        return at(key, () -> Parser.formula(text));
    }

    /** Reads each text of a list, or a lone text, and blames a failure on the line of that text. */
    public <T> List<T> texts(String key, Function<String, T> reader) {
        return placedTexts(key, (text, place) -> reader.apply(text));
    }

    /** Like {@link #texts}, but also gives the reader the file and line, for mistakes that show only later. */
    public <T> List<T> placedTexts(String key, BiFunction<String, String, T> reader) {
        List<String> texts = list(key, "a list of texts in quotes", item -> item instanceof String text ? text : null);
        List<T> results = new ArrayList<>();
        for (int i = 0; i < texts.size(); i++) {
            String text = texts.get(i);
            int where = table.get(List.of(key)) instanceof TomlArray array
                    ? array.inputPositionOf(i).line()
                    : lineOf(key);
            results.add(located(where, () -> reader.apply(text, file + ":" + where)));
        }
        return results;
    }

    public List<Double> numbers(String key) {
        return list(key, "a list of numbers", item -> item instanceof Number number ? number.doubleValue() : null);
    }

    public double[][] matrix(String key) {
        return list(
                        key,
                        "a list of lists of numbers",
                        item -> item instanceof TomlArray row
                                        && row.toList().stream().allMatch(Number.class::isInstance)
                                ? row.toList().stream()
                                        .mapToDouble(cell -> ((Number) cell).doubleValue())
                                        .toArray()
                                : null)
                .toArray(double[][]::new);
    }

    /** Returns the file and line of a key. */
    public String place(String key) {
        return file + ":" + lineOf(key);
    }

    /** Returns the file and the first line that has some text before any comment, or just the file. */
    public String placeOfText(String text) {
        List<String> lines = source.lines().toList();
        Pattern word = Pattern.compile("(?<!\\w)" + Pattern.quote(text) + "(?!\\w)");
        return file
                + IntStream.range(0, lines.size())
                        .filter(k ->
                                word.matcher(lines.get(k).split("#", -1)[0]).find())
                        .mapToObj(k -> ":" + (k + 1))
                        .findFirst()
                        .orElse("");
    }

    public boolean isList(String key) {
        return table.isArray(List.of(key));
    }

    public boolean isText(String key) {
        return table.isString(List.of(key));
    }

    /** Returns a list of lists of texts. */
    public List<List<String>> groups(String key) {
        return list(
                key,
                "a list of lists, such as [[\"b1\", \"b2\"]]",
                item -> item instanceof TomlArray array
                        ? array.toList().stream().map(String::valueOf).toList()
                        : null);
    }

    /** Runs an action, and blames its {@link IllegalArgumentException} on a key's line. */
    public <T> T at(String key, Supplier<T> action) {
        return located(lineOf(key), action);
    }

    public IllegalArgumentException error(String key, String cause) {
        return new Located(file + ":" + lineOf(key) + ": " + cause);
    }

    private <T> T located(int where, Supplier<T> action) {
        try {
            return action.get();
        } catch (IllegalArgumentException e) {
            throw e instanceof Located ? e : new Located(file + ":" + where + ": " + e.getMessage());
        }
    }

    private <T> List<T> list(String key, String kind, Function<Object, @Nullable T> converter) {
        Object value = table.get(List.of(key));
        List<T> items = new ArrayList<>();
        for (Object item :
                value == null ? List.of() : value instanceof TomlArray array ? array.toList() : List.of(value)) {
            T converted = converter.apply(item);
            if (converted == null) {
                throw error(key, key + " must be " + kind);
            }
            items.add(converted);
        }
        return items;
    }

    private <T> T value(String key, Class<T> type, String kind) {
        Object value = table.get(List.of(key));
        if (!type.isInstance(value)) {
            throw error(key, value == null ? "the key '" + key + "' is missing" : key + " must be " + kind);
        }
        return type.cast(value);
    }

    private int lineOf(String key) {
        return position(key).line();
    }

    private TomlPosition position(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? TomlPosition.positionAt(line, 1) : position;
    }

    /** An error that already has its place. */
    private static final class Located extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Located(String message) {
            super(message);
        }
    }
}
