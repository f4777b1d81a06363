package org.almin.fitting.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.api.Problem;
import org.almin.fitting.Cost;
import org.almin.fitting.Fit;
import org.almin.fitting.internal.files.CostReader;
import org.almin.fitting.internal.files.DataSet;
import org.almin.fitting.internal.files.Declarations;
import org.almin.formula.internal.CompiledFunction;
import org.almin.formula.internal.Section;

/**
 * A model to fit, with its data read. It has one cost, or several that share the parameters.
 *
 * @since 1.1
 */
public final class FitFile extends Definition {
    final List<DataSet> data = new ArrayList<>();

    private Fit fit;

    private FitFile(Path file, Section root, Optional<String> table) {
        super(file, new Declarations(root, true));
        List<Section> costs = costsOf(root);
        if (costs.isEmpty() || (costs.size() > 1 && table.isPresent())) {
            throw root.error(
                    "costs", costs.isEmpty() ? "costs is empty" : "--data cannot replace the tables of several costs");
        }
        List<Cost> terms = new ArrayList<>();
        for (Section section : costs) {
            CostReader reader = new CostReader(
                    root.has("costs") ? section.allow(CostReader.KEYS.toArray(String[]::new)) : section,
                    declarations,
                    file,
                    table);
            terms.add(reader.cost());
            data.add(reader.dataSet());
        }
        Cost[] sum = {root.at("costs", () -> terms.stream().reduce(Cost::plus).orElseThrow())};
        declarations.softConstraints(
                (text, term) -> sum[0] = sum[0].plus(Cost.softConstraint(text, declarations.definitions)));
        fit = Fit.of(sum[0]);
        declarations.parameters.forEach(parameter -> fit = fit.parameter(parameter));
        declarations.constraints((constraint, row) -> fit = fit.subjectTo(
                constraint.name(),
                CompiledFunction.ofConstraint(row, constraint.relation(), declarations.parameters.size()),
                constraint.relation()));
        declarations.noteUnused();
        if (root.has("errordef")) {
            fit = root.at("errordef", () -> fit.errorDef(root.number("errordef")));
        }
    }

    /** Reads a fit file and the tables that it names. */
    public static FitFile read(Path file) {
        return of(file, parse(file), Optional.empty());
    }

    /** Reads a fit file with another table in place of its own. The name "-" is standard input. */
    public static FitFile read(Path file, String table) {
        return of(file, parse(file), Optional.of(table));
    }

    static FitFile of(Path file, Section root, Optional<String> table) {
        if (root.has("minimize")) {
            throw new IllegalArgumentException(file + ": this is a problem file; run it with 'almin minimize'");
        }
        root.allow(Stream.concat(
                        Stream.of("costs", "subject_to", "errordef", "parameters", "define", "solver"),
                        root.has("costs") ? Stream.of() : CostReader.KEYS.stream())
                .toArray(String[]::new));
        return new FitFile(file, root, table);
    }

    /** Returns the tables that a fit file names, without reading them; none if the file itself cannot be read. */
    public static List<Path> tablesOf(Path file) {
        try {
            return costsOf(parse(file)).stream()
                    .flatMap(cost ->
                            Stream.of("data", "covariance").filter(cost::isText).map(cost::text))
                    .map(file::resolveSibling)
                    .toList();
        } catch (IllegalArgumentException e) {
            return List.of();
        }
    }

    @Override
    public Problem problem() {
        return fit.problem();
    }

    /** Returns the fit, to change or to run. */
    public Fit fit() {
        return fit;
    }

    private static List<Section> costsOf(Section root) {
        return root.has("costs") ? root.sections("costs") : List.of(root);
    }
}
