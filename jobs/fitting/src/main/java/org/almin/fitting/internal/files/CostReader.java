package org.almin.fitting.internal.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Result;
import org.almin.api.internal.Names;
import org.almin.fitting.Cost;
import org.almin.fitting.Counts;
import org.almin.fitting.Model;
import org.almin.fitting.Points;
import org.almin.fitting.Range;
import org.almin.formula.internal.Section;
import org.almin.tables.Wanted;

/** Makes one cost of a fit file from its keys and its table. */
public final class CostReader {
    private static final List<String> COMMON = List.of("data", "cost", "tree", "select", "x", "range");
    private static final Map<String, List<String>> OWN_KEYS = new TreeMap<>(Map.of(
            "least-squares", List.of("model", "y", "sigma", "sigma_x", "covariance", "loss"),
            "poisson", List.of("model", "y", "variance", "bins", "weight"),
            "multinomial", List.of("model", "y", "variance", "bins", "weight"),
            "template", List.of("y", "variance", "templates", "template_variances"),
            "unbinned", List.of("model", "normalize", "extended", "weight")));

    public static final List<String> KEYS = Stream.concat(
                    COMMON.stream(), OWN_KEYS.values().stream().flatMap(List::stream))
            .distinct()
            .toList();

    private static final List<List<String>> EXCLUSIVE = List.of(
            List.of("sigma", "covariance"),
            List.of("sigma_x", "covariance"),
            List.of("y", "bins"),
            List.of("y", "weight"),
            List.of("bins", "variance"));
    private static final List<String> LOSSES = List.of("linear", "soft-l1");
    /** A bin is blinded if the windows accept none of this many points in it. */
    private static final int BIN_PROBES = 64;

    private final Section section;
    private final Declarations declarations;
    private final Path file;
    private final String kind;
    private final CostRows rows;
    private final Model model;

    public CostReader(Section section, Declarations declarations, Path file, Optional<String> table) {
        this.section = section;
        this.declarations = declarations;
        this.file = file;
        kind = section.text("cost");
        refuseStrayKeys();
        rows = new CostRows(section, declarations, file, table);
        model = kind.equals("template") ? sumOfTemplates() : writtenModel();
    }

    public Cost cost() {
        if (rows.histogram.isPresent()) {
            BinContents contents = contents();
            double[] edges = contents.binning.edges();
            return section.at("bins", () -> {
                Counts counts = Counts.weighted(contents.sums, contents.variances)
                        .blinded(IntStream.range(0, contents.sums.length)
                                .filter(bin -> isBlinded(contents, bin))
                                .toArray());
                return kind.equals("poisson")
                        ? Cost.histogram(model, edges, counts)
                        : Cost.multinomial(model, edges, counts);
            });
        }
        Points points = Points.of(rows.columns);
        return switch (kind) {
            case "unbinned" -> unbinned(points);
            case "poisson" -> section.at("y", () -> Cost.poisson(model, points, counts()));
            case "multinomial" -> section.at("y", () -> Cost.multinomial(model, points, counts()));
            case "template" ->
                section.at("templates", () -> Cost.templates(section.at("y", this::counts), templates()));
            default -> robust(leastSquares(points));
        };
    }

    private boolean isBlinded(BinContents contents, int bin) {
        Binning bins = contents.binning;
        return contents.variances[bin] == 0
                && IntStream.range(0, BIN_PROBES)
                        .mapToObj(k -> new double[] {bins.edges()[bin] + bins.width(bin) * (k + 0.5) / BIN_PROBES})
                        .noneMatch(point -> rows.windows.stream().allMatch(window -> window.at(point) > 0));
    }

    private Cost unbinned(Points sample) {
        if (!section.has("weight")) {
            return section.flag("extended")
                    ? Cost.extended(model, sample, range("extended"))
                    : Cost.unbinned(model, sample);
        }
        return section.at(
                "weight",
                () -> section.flag("extended")
                        ? Cost.extended(model, sample, range("extended"), weights())
                        : Cost.unbinned(model, sample, weights()));
    }

    private Cost leastSquares(Points points) {
        double[] y = evaluated("y");
        if (section.has("covariance")) {
            return section.at("covariance", () -> Cost.leastSquares(model, points, y, covariance()));
        }
        if (section.has("sigma_x")) {
            if (rows.modelColumns.size() != 1 && !section.has("x")) {
                throw section.error("sigma_x", "sigma_x needs a model of one column, or x to name the column");
            }
            return section.at(
                    "sigma_x", () -> Cost.leastSquares(model, points, y, evaluated("sigma"), evaluated("sigma_x")));
        }
        return section.has("sigma")
                ? section.at("sigma", () -> Cost.leastSquares(model, points, y, evaluated("sigma")))
                : section.at("y", () -> Cost.leastSquares(model, points, y));
    }

    private Cost robust(Cost squares) {
        String loss = section.optionalText("loss").orElse("linear");
        if (!LOSSES.contains(loss)) {
            throw section.error("loss", Names.unknown("loss", loss, LOSSES));
        }
        return loss.equals("linear") ? squares : section.at("loss", squares::softL1);
    }

    private Model writtenModel() {
        String whole = Declarations.text(section, "model");
        // The window stands outside normalized(), so a yield still counts the events of the whole range.
        String text =
                rows.windows.isEmpty() ? whole : "if(" + String.join(" and ", rows.windowTexts) + ", " + whole + ", 0)";
        String[] columns = rows.names.toArray(String[]::new);
        Model written = section.at(
                "model",
                () -> section.at("range", rows::range)
                        .map(range -> Model.formula(text, declarations.definitions, range, columns))
                        .orElseGet(() -> Model.formula(text, declarations.definitions, columns)));
        if (section.flag("extended") && section.flag("normalize")) {
            throw section.error("normalize", "give extended or normalize, not both");
        }
        boolean normalizes = section.has("normalize")
                ? section.flag("normalize")
                : kind.equals("unbinned") && section.has("range") && !section.flag("extended");
        if (normalizes || section.flag("extended")) {
            remarkOnGivenColumns();
        }
        return normalizes ? written.normalized(range("normalize")) : written;
    }

    /** A forgotten range looks just like an error for each event. */
    private void remarkOnGivenColumns() {
        rows.modelColumns.stream()
                .filter(column -> !rows.ranges.containsKey(column))
                .forEach(
                        column -> declarations.remarks.add(
                                "the column '" + column
                                        + "' has no range, so it is taken as given in each row and its distribution is not fitted; if it is an observable, give it a range"));
    }

    /** Returns the prediction that is drawn: each yield times its template's share in the row. */
    private Model sumOfTemplates() {
        Section table = section.section("templates");
        List<Model> shapes = table.keys().stream()
                .map(key -> table.at(
                        key,
                        () -> Model.formula(
                                Declarations.text(table, key),
                                declarations.definitions,
                                rows.names.toArray(String[]::new))))
                .toList();
        double[] totals = table.keys().stream()
                .mapToDouble(key -> Arrays.stream(rows.evaluated(table, key)).sum())
                .toArray();
        return Model.of(
                table.keys(),
                (row, yields) -> IntStream.range(0, totals.length)
                        .mapToDouble(k -> yields[k] * shapes.get(k).value(row, new double[0]) / totals[k])
                        .sum());
    }

    private Map<String, Counts> templates() {
        Section table = section.section("templates")
                .allow(declarations.parameters.stream()
                        .map(parameter -> parameter.name())
                        .toArray(String[]::new));
        table.keys().forEach(declarations::use);
        Section variances =
                section.section("template_variances").allow(table.keys().toArray(String[]::new));
        Map<String, Counts> templates = new LinkedHashMap<>();
        table.keys()
                .forEach(key -> templates.put(
                        key,
                        variances.has(key)
                                ? Counts.weighted(rows.evaluated(table, key), rows.evaluated(variances, key))
                                : Counts.of(rows.evaluated(table, key))));
        return templates;
    }

    public DataSet dataSet() {
        boolean uneven = section.isList("bins");
        return new DataSet(
                rows.across.isEmpty() ? "row" : rows.across,
                section.has("y") ? Declarations.text(section, "y") : "entries per bin",
                this::points,
                this::drawn,
                rows.modelColumns.stream().allMatch(rows.across::equals)
                        && !rows.across.isEmpty()
                        && !uneven
                        && !kind.equals("template"),
                section.has("y") || (rows.modelColumns.size() == 1 && rows.ranges.size() <= 1));
    }

    /** Returns the fitted model on the scale of the points. */
    private ToDoubleFunction<double[]> drawn(Result result) {
        double[] values =
                model.parameters().stream().mapToDouble(result::parameter).toArray();
        ToDoubleFunction<double[]> plain = point -> model.value(point, values);
        if (!section.has("y")) {
            Binning bins = contents().binning;
            plain = point -> bins.width(bins.of(point[0])) * model.value(point, values);
        }
        ToDoubleFunction<double[]> shape = plain;
        double scale = kind.equals("multinomial")
                ? points().stream().mapToDouble(DataSet.Point::y).sum()
                        / points().stream()
                                .map(DataSet.Point::row)
                                .mapToDouble(shape)
                                .sum()
                : kind.equals("unbinned") && !section.flag("extended")
                        ? Arrays.stream(weights()).sum()
                        : 1;
        return point -> scale * shape.applyAsDouble(point);
    }

    /** Returns each point's x, y and error, followed by its row. A sample is shown as a histogram. */
    private List<DataSet.Point> points() {
        boolean isCount = !kind.equals("least-squares") && !section.has("weight") && !section.has("variance");
        if (!section.has("y")) {
            BinContents contents = contents();
            double[] edges = contents.binning.edges();
            double[] sums = contents.sums;
            double[] variances = contents.variances;
            return IntStream.range(0, sums.length)
                    .filter(bin -> !isBlinded(contents, bin))
                    .mapToObj(i -> new DataSet.Point(
                            (edges[i] + edges[i + 1]) / 2,
                            sums[i],
                            Math.sqrt(variances[i]),
                            isCount || variances[i] == 0,
                            new double[] {(edges[i] + edges[i + 1]) / 2}))
                    .toList();
        }
        double[] y = evaluated("y");
        double[] errors = errors();
        return IntStream.range(0, y.length)
                .mapToObj(i -> new DataSet.Point(
                        rows.across.isEmpty() ? i + 1 : rows.columns[0][i],
                        y[i],
                        errors[i],
                        isCount,
                        DataTable.row(rows.columns, i)))
                .toList();
    }

    private double[] errors() {
        if (section.has("covariance")) {
            double[][] matrix = covariance();
            return IntStream.range(0, matrix.length)
                    .mapToDouble(i -> Math.sqrt(matrix[i][i]))
                    .toArray();
        }
        if (kind.equals("least-squares")) {
            return section.has("sigma") ? evaluated("sigma") : filled(Double.NaN);
        }
        return Arrays.stream(evaluated(section.has("variance") ? "variance" : "y"))
                .map(Math::sqrt)
                .toArray();
    }

    private void refuseStrayKeys() {
        List<String> own = OWN_KEYS.get(kind);
        if (own == null) {
            throw section.error("cost", Names.unknown("cost", kind, OWN_KEYS.keySet()));
        }
        for (String key : KEYS) {
            if (section.has(key) && !COMMON.contains(key) && !own.contains(key)) {
                throw section.error(key, key + " does not go with the cost " + kind);
            }
        }
        for (List<String> pair : EXCLUSIVE) {
            if (pair.stream().allMatch(section::has)) {
                throw section.error(pair.get(1), "give " + pair.get(0) + " or " + pair.get(1) + ", not both");
            }
        }
        if (kind.equals("unbinned")
                && section.has("x")
                && !section.has("range")
                && declarations.columnsOf(Declarations.text(section, "model")).size() > 1) {
            declarations.notes.add("x has no effect without a range, so the model is taken as normalised");
        }
        if (kind.equals("template") && !section.has("templates")) {
            throw section.error("cost", "the key 'templates' is missing");
        }
    }

    private double[] evaluated(String key) {
        return rows.evaluated(section, key);
    }

    private Counts counts() {
        return section.has("variance")
                ? Counts.weighted(evaluated("y"), evaluated("variance"))
                : Counts.of(evaluated("y"));
    }

    private double[] weights() {
        return section.has("weight") ? evaluated("weight") : filled(1);
    }

    private double[] filled(double value) {
        return DoubleStream.generate(() -> value).limit(rows.size()).toArray();
    }

    private double[][] covariance() {
        if (!section.isText("covariance")) {
            return section.matrix("covariance");
        }
        ColumnStore store = new ColumnStore(Integer.MAX_VALUE);
        DataTable.read(
                file.resolveSibling(section.text("covariance")).toString(),
                new Wanted(List.of(), ""),
                Integer.MAX_VALUE,
                List.of(),
                declarations.notes,
                store);
        double[][] columns = store.columns();
        return IntStream.range(0, columns.length == 0 ? 0 : columns[0].length)
                .mapToObj(i -> DataTable.row(columns, i))
                .toArray(double[][]::new);
    }

    /** Returns the range, which some key needs. A column of the model that has none is taken as given in each row. */
    private Range range(String key) {
        return rows.range().orElseThrow(() -> section.error(key, key + " needs range = [low, high]"));
    }

    /** Returns the file's histogram, or one in which to show a sample. */
    private BinContents contents() {
        if (rows.histogram.isPresent()) {
            return rows.histogram.get();
        }
        List<Double> ends = rows.ranges.getOrDefault(rows.across, List.of());
        boolean isFinite = !ends.isEmpty() && Double.isFinite(ends.get(1) - ends.get(0));
        DoubleSummaryStatistics span =
                (isFinite ? ends.stream().mapToDouble(end -> end) : Arrays.stream(rows.columns[0])).summaryStatistics();
        BinContents contents = new BinContents(Binning.even(
                span.getMin(), span.getMax(), (int) Math.min(60, 2 + Math.sqrt(rows.size()))));
        double[] weights = weights();
        IntStream.range(0, weights.length).forEach(row -> contents.add(rows.columns[0][row], weights[row]));
        return contents;
    }
}
