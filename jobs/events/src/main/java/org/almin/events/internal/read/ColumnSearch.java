package org.almin.events.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.events.internal.select.Coordinates;
import org.almin.events.internal.select.Selector;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Kind;
import org.almin.tables.lookup.Lookup;

/**
 * Finds a label's columns in a table, under the names that a card gives them or the usual ones.
 *
 * @param unit GeV in one unit of the table
 */
record ColumnSearch(Lookup lookup, Selection.Mapping input, double unit) implements Selector.Flat {
    private static final Map<String, List<String>> SPELLINGS = Map.of(
            "m", List.of("m", "mass"), "e", List.of("e", "energy"), "x", List.of("x", "px"), "y", List.of("y", "py"));

    /** One way to read a label. If it is flat, pz or eta is taken as 0. */
    private record Candidate(Coordinates coordinates, boolean flat) {}

    /** Returns the names under which a label's component is sought. */
    static List<String> names(Selection.Mapping input, String label, String component) {
        String given = input.columns().getOrDefault(label, Map.of()).get(component);
        if (given != null) {
            return List.of(given);
        }
        String pattern = input.patterns().getOrDefault(label, label + "_{}");
        Stream<String> names = SPELLINGS.getOrDefault(component, List.of(component)).stream()
                .map(spelling -> pattern.replace("{}", spelling));
        // The size of the missing momentum is often just "met".
        return (component.equals("pt") && label.startsWith("met") ? Stream.concat(names, Stream.of(label)) : names)
                .toList();
    }

    /** Takes the first of some coordinates that the table has in full, or failing that without pz or eta. */
    VectorColumns vector(String label, List<Coordinates> full, List<Coordinates> flat, int at) {
        List<Candidate> candidates = Stream.concat(
                        full.stream().map(coordinates -> new Candidate(coordinates, false)),
                        flat.stream().map(coordinates -> new Candidate(coordinates, true)))
                .toList();
        List<List<String>> lacking = new ArrayList<>();
        for (Candidate candidate : candidates) {
            List<String> notFound = lacking(label, candidate);
            if (notFound.isEmpty()) {
                return new VectorColumns(
                        label,
                        candidate.coordinates,
                        candidate.coordinates.components.stream()
                                .map(component -> choose(label, candidate, component))
                                .toList(),
                        at);
            }
            lacking.add(notFound);
        }
        String sought = Stream.concat(
                        candidates.stream().limit(2),
                        candidates.stream().filter(Candidate::flat).limit(1))
                .map(candidate -> Names.list(candidate.coordinates.components.stream()
                        .filter(component -> !isLeftOut(candidate, component))
                        .map(component -> names(input, label, component).get(0))
                        .toList()))
                .collect(Collectors.joining("; or "));
        List<String> fewest = Collections.min(lacking, Comparator.comparingInt(List::size));
        throw notFound(Names.list(fewest) + ". For '" + label + "' almin looked for " + sought, fewest);
    }

    @Override
    public String column(String name) {
        return input.patterns().getOrDefault(name, name);
    }

    @Override
    public String field(String label, String field) {
        return names(input, label, field).get(0);
    }

    /** Finds a column that a formula reads. */
    VectorColumns number(String name, int at) {
        String column = column(name);
        if (!lookup.has(column)) {
            throw notFound("'" + column + "', which a formula of the card reads", List.of(column));
        }
        VectorColumns.Component only = new VectorColumns.Component(Optional.of(lookup.choose(column, Kind.NUMBER)), 1);
        return new VectorColumns(name, Coordinates.NUMBER, List.of(only), at);
    }

    private List<String> lacking(String label, Candidate candidate) {
        return candidate.coordinates.components.stream()
                .filter(component -> constant(label, candidate, component).isEmpty()
                        && find(label, component).isEmpty())
                .map(component -> names(input, label, component).get(0))
                .toList();
    }

    private VectorColumns.Component choose(String label, Candidate candidate, String component) {
        return constant(label, candidate, component)
                .map(value -> new VectorColumns.Component(Optional.empty(), value))
                .orElseGet(() -> new VectorColumns.Component(
                        find(label, component).map(name -> lookup.choose(name, Kind.NUMBER)),
                        Coordinates.isMomentum(component) ? unit : 1));
    }

    private Optional<Double> constant(String label, Candidate candidate, String component) {
        return isLeftOut(candidate, component)
                ? Optional.of(0.0)
                : Optional.ofNullable(
                        input.constants().getOrDefault(label, Map.of()).get(component));
    }

    private Optional<String> find(String label, String component) {
        return names(input, label, component).stream().filter(lookup::has).findFirst();
    }

    private static boolean isLeftOut(Candidate candidate, String component) {
        return candidate.flat && Coordinates.isLongitudinal(component);
    }

    private IllegalArgumentException notFound(String what, List<String> lacking) {
        List<String> nearest = lacking.stream()
                .flatMap(name -> Names.nearest(name.replaceFirst("\\[\\d++]$", ""), lookup.names()).stream())
                .distinct()
                .toList();
        return new IllegalArgumentException(lookup.table() + ": no column " + what
                + (nearest.isEmpty() ? "" : ". The nearest names are: " + Names.list(nearest)) + ". The columns are: "
                + Names.list(lookup.names()) + ". The card's [columns] table can rename them");
    }
}
