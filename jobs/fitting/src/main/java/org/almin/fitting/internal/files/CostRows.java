package org.almin.fitting.internal.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.fitting.Model;
import org.almin.fitting.Range;
import org.almin.formula.internal.Parser;
import org.almin.formula.internal.Section;
import org.almin.formula.internal.Syntax;
import org.almin.tables.Wanted;

/** The rows that one cost of a fit file selects from its table, in the columns that its formulas read. */
final class CostRows {
    private static final int MOST_BINS = 1_000_000;

    final List<String> modelColumns;

    /** The column that x names, or else the first with a range or in the model; empty if there is none. */
    final String across;

    /** The observables that have a range come first. */
    final List<String> names;

    final Map<String, List<Double>> ranges = new LinkedHashMap<>();
    /** The rows, unless they go into a histogram. */
    final double[][] columns;

    /** The histogram of a cost that has bins. Its rows are not kept. */
    final Optional<BinContents> histogram;

    /** The cuts that read the observables with a range, and nothing else. The model is 0 wherever one of them fails. */
    final List<Cut> windows = new ArrayList<>();

    /** The same as formulas. */
    final List<String> windowTexts = new ArrayList<>();

    private final Section section;
    private final Declarations declarations;

    CostRows(Section section, Declarations declarations, Path file, Optional<String> table) {
        this.section = section;
        this.declarations = declarations;
        modelColumns =
                section.has("templates") ? List.of() : declarations.columnsOf(declarations.lower(section, "model"));
        List<String> observables =
                section.isTable("range") ? section.section("range").keys() : modelColumns;
        across = section.optionalText("x").orElse(observables.isEmpty() ? "" : observables.get(0));
        readRanges();
        Set<String> read = new LinkedHashSet<>(across.isEmpty() ? List.of() : List.of(across));
        read.addAll(ranges.keySet());
        read.addAll(modelColumns);
        Stream.of("y", "sigma", "sigma_x", "variance", "weight")
                .filter(section::has)
                .forEach(key -> read.addAll(declarations.columnsOf(declarations.lower(section, key))));
        Stream.of("templates", "template_variances")
                .map(section::section)
                .forEach(part ->
                        part.keys().forEach(key -> read.addAll(declarations.columnsOf(declarations.lower(part, key)))));
        if (read.isEmpty()) {
            throw section.error("model", "neither the model nor y reads a column of the data");
        }
        names = List.copyOf(read);
        section.texts("select", text -> read.addAll(declarations.columnsOf(text)));
        String source =
                table.orElseGet(() -> file.resolveSibling(section.text("data")).toString());
        Wanted wanted =
                new Wanted(List.copyOf(read), section.optionalText("tree").orElse(""));
        List<Cut> selection = section.texts("select", text -> cuts(text, List.copyOf(read))).stream()
                .flatMap(List::stream)
                .toList();
        List<Cut> cuts = new ArrayList<>();
        ranges.forEach((name, ends) -> cuts.add(Cut.between(name, names.indexOf(name), ends.get(0), ends.get(1))));
        cuts.addAll(selection);
        histogram = section.has("bins") ? Optional.of(new BinContents(binning())) : Optional.empty();
        ColumnStore store = new ColumnStore(names.size());
        Consumer<double[]> taker = histogram.map(this::filling).orElse(store);
        columns = section.at("data", () -> {
            DataTable.read(source, wanted, names.size(), cuts, declarations.notes, taker);
            return store.columns();
        });
        selection.forEach(this::remarkOnHole);
        if (histogram.map(contents -> contents.entries == 0).orElse(columns.length == 0)) {
            throw section.error(
                    section.has("select") ? "select" : section.has("range") ? "range" : "data",
                    source + " has no rows" + (ranges.isEmpty() ? "" : " in the range")
                            + (section.has("select") ? " that pass select" : ""));
        }
    }

    int size() {
        return columns[0].length;
    }

    /** Returns the ranges of the first columns, if there are any. */
    Optional<Range> range() {
        Optional<Range> range = Optional.empty();
        for (List<Double> ends : ranges.values()) {
            range = Optional.of(
                    range.isEmpty()
                            ? Range.of(ends.get(0), ends.get(1))
                            : range.get().and(ends.get(0), ends.get(1)));
        }
        return range;
    }

    /** Returns a formula of the columns in each row. */
    double[] evaluated(Section owner, String key) {
        Model formula = owner.at(key, () -> ofColumns(key, Declarations.text(owner, key)));
        double[] none = {};
        return IntStream.range(0, size())
                .mapToDouble(i -> formula.value(DataTable.row(columns, i), none))
                .toArray();
    }

    private Model ofColumns(String key, String text) {
        declarations.requireColumnsOnly(key, text);
        return Model.formula(text, declarations.definitions, names.toArray(String[]::new));
    }

    /** Splits a condition at each "and", since some parts may be windows and others not. */
    private List<Cut> cuts(String text, List<String> read) {
        declarations.requireColumnsOnly("select", text);
        List<Cut> cuts = new ArrayList<>();
        for (Syntax part : conjuncts(Parser.formula(text))) {
            Cut cut = Cut.of(text, part, read, declarations.definitions);
            cuts.add(cut);
            if (isIntegrated()
                    && cut.columns.length > 0
                    && Arrays.stream(cut.columns)
                            .allMatch(column -> column < (section.has("bins") ? 1 : ranges.size()))) {
                windows.add(cut);
                windowTexts.add(part.text());
            }
        }
        return cuts;
    }

    /** Returns the parts that must all hold, also from within definitions. */
    private List<Syntax> conjuncts(Syntax condition) {
        return condition.partsOf("and").stream()
                .flatMap(part -> {
                    String definition =
                            part instanceof Syntax.Name name ? declarations.definitions.get(name.name()) : null;
                    return definition == null ? Stream.of(part) : conjuncts(Parser.formula(definition)).stream();
                })
                .toList();
    }

    /** Tells whether the cost integrates the model over the range or the bins. */
    private boolean isIntegrated() {
        return !section.has("y")
                && !ranges.isEmpty()
                && (!section.has("normalize") || section.flag("normalize") || section.flag("extended"));
    }

    /** A cut that reads an observable changes its distribution, which only a window allows for. */
    private void remarkOnHole(Cut cut) {
        List<String> observables = ranges.isEmpty() ? modelColumns : List.copyOf(ranges.keySet());
        boolean cutsInto = Arrays.stream(cut.columns)
                .anyMatch(column -> column < names.size() && observables.contains(names.get(column)));
        if (!section.has("y") && cut.rejected > 0 && cutsInto && !windows.contains(cut)) {
            declarations.remarks.add(
                    "select " + cut.text
                            + " cuts on an observable, but the model's normalisation does not allow for that; it does for a cut that reads only columns with a range");
        }
    }

    private Consumer<double[]> filling(BinContents contents) {
        double[] none = {};
        if (!section.has("weight")) {
            return row -> contents.add(row[0], 1);
        }
        Model weight = section.at("weight", () -> ofColumns("weight", Declarations.text(section, "weight")));
        return row -> contents.add(row[0], weight.value(row, none));
    }

    private Binning binning() {
        List<Double> ends = ranges.getOrDefault(across, List.of());
        if (ends.isEmpty()
                || !Double.isFinite(ends.get(1) - ends.get(0))
                || !modelColumns.stream().allMatch(across::equals)) {
            throw section.error("bins", "bins needs range = [low, high] and a model of one column");
        }
        if (section.isList("bins")) {
            return new Binning(
                    section.numbers("bins").stream().mapToDouble(edge -> edge).toArray());
        }
        double bins = section.number("bins");
        if (bins != (int) bins || bins < 1 || bins > MOST_BINS) {
            throw section.error("bins", "bins must be a whole number from 1 to " + MOST_BINS + ", or a list of edges");
        }
        return Binning.even(ends.get(0), ends.get(1), (int) bins);
    }

    private void readRanges() {
        boolean isClear = !across.isEmpty() && (modelColumns.size() <= 1 || section.has("x"));
        if (section.isTable("range")) {
            Section table = section.section("range");
            ranges.put(across, table.numbers(across));
            table.keys().forEach(name -> ranges.put(name, table.numbers(name)));
        } else if (section.has("range")) {
            ranges.put(across, isClear ? section.numbers("range") : List.of());
        }
        if (!ranges.values().stream().allMatch(ends -> ends.size() == 2 && ends.get(0) < ends.get(1))) {
            throw section.error(
                    "range",
                    "range must be [low, high], of the model's one column or of the column that x names;"
                            + " for several columns write { x = [low, high], y = [low, high] }");
        }
        if (section.isList("bins")) {
            List<Double> edges = section.numbers("bins");
            if (edges.size() < 2
                    || !edges.stream().allMatch(Double::isFinite)
                    || !IntStream.range(1, edges.size()).allMatch(i -> edges.get(i - 1) < edges.get(i))) {
                throw section.error("bins", "a list of bins must have two or more edges, finite and rising");
            }
            List<Double> ends = List.of(edges.get(0), edges.get(edges.size() - 1));
            if (!ranges.computeIfAbsent(across, unused -> ends).equals(ends) || across.isEmpty()) {
                throw section.error(
                        "bins", "the edges are of the model's one column, and must end where its range does");
            }
        }
    }
}
