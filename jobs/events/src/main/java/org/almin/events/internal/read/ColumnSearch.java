package org.almin.events.internal.read;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.events.internal.select.Coordinates;
import org.almin.events.internal.select.Selector;
import org.almin.events.internal.select.Spellings;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Kind;
import org.almin.tables.lookup.Lookup;

/**
 * Finds a label's columns in a table, under the names that a card gives them or the usual ones.
 *
 * @param unit GeV in one unit of the table
 * @param added the columns that serve only where the table has none of its own
 * @param notes collects what the user should be told
 */
record ColumnSearch(Lookup lookup, Selection.Mapping input, double unit, AddedColumns added, List<String> notes)
        implements Selector.Flat {

    /** One way to read a label. If it is flat, pz or eta is taken as 0. */
    private record Candidate(Coordinates coordinates, boolean flat) {
        List<String> read() {
            return coordinates.components.stream()
                    .filter(component -> !isLeftOut(this, component))
                    .toList();
        }
    }

    /** Returns the names under which a label's component is sought. */
    static List<String> names(Selection.Mapping input, String label, String component) {
        String given = input.columns().getOrDefault(label, Map.of()).get(component);
        if (given != null) {
            return List.of(given);
        }
        List<String> usual = usualNames(input, label, component);
        return input.patterns().isEmpty()
                ? usual
                : usual.stream()
                        .filter(name -> !name.equals(label) && input.patterns().containsKey(name))
                        .findFirst()
                        .map(name -> List.of(input.patterns().getOrDefault(name, name)))
                        .orElse(usual);
    }

    private static List<String> usualNames(Selection.Mapping input, String label, String component) {
        String pattern = input.patterns().getOrDefault(label, label + "_{}");
        Set<String> names = new LinkedHashSet<>();
        for (String spelling : Spellings.plain(component)) {
            names.add(pattern.replace("{}", spelling));
        }
        int at = Math.max(pattern.indexOf("_{}"), pattern.indexOf(".{}"));
        if (at >= 0) {
            // The label may be one object, with the component as a member.
            for (String member : Stream.concat(Spellings.plain(component).stream(), Spellings.members(component))
                    .toList()) {
                for (String joint : List.of(".", "_")) {
                    names.add(pattern.substring(0, at) + joint + member + pattern.substring(at + "_{}".length()));
                }
            }
        }
        // The size of the missing momentum is often just "met".
        if (component.equals("pt") && label.startsWith("met") && pattern.endsWith("_{}")) {
            names.add(pattern.replace("_{}", ""));
        }
        return List.copyOf(names);
    }

    /** Among the coordinates that suit what the card names, takes the first that the table has in full, or failing that without pz or eta. */
    VectorColumns vector(String label, List<Coordinates> full, List<Coordinates> flat, int at) {
        List<Candidate> all = Stream.concat(
                        full.stream().map(coordinates -> new Candidate(coordinates, false)),
                        flat.stream().map(coordinates -> new Candidate(coordinates, true)))
                .toList();
        Set<String> named = named(label, full, true);
        List<Candidate> candidates = suiting(
                label,
                all.stream()
                        .sorted(Comparator.comparingInt(candidate -> distance(label, candidate)))
                        .toList(),
                named(label, full, false),
                named);
        List<List<String>> lacking = new ArrayList<>();
        for (Candidate candidate : candidates) {
            List<String> notFound = lacking(label, candidate);
            if (notFound.isEmpty()) {
                if (!candidate.read().containsAll(named)) {
                    notes.add("'" + label + "' is read as " + Names.list(candidate.read()) + ", so the "
                            + Names.list(Sets.difference(named, Set.copyOf(candidate.read())))
                            + " that [columns] gives it has no effect on its momentum");
                }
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
                .map(candidate -> Names.list(candidate.read().stream()
                        .map(component -> names(input, label, component).get(0))
                        .toList()))
                .distinct()
                .collect(Collectors.joining("; or "));
        List<String> fewest = Collections.min(lacking, Comparator.comparingInt(List::size));
        throw notFound(Names.list(fewest) + ". For '" + label + "' almin looked for " + sought, fewest);
    }

    /** Returns the components in the label's own entry, and if wanted those that are renamed singly, as in met_x = "...". */
    private Set<String> named(String label, List<Coordinates> all, boolean withRenamed) {
        return all.stream()
                .flatMap(coordinates -> coordinates.components.stream())
                .filter(component -> input.columns()
                                .getOrDefault(label, Map.of())
                                .containsKey(component)
                        || input.constants().getOrDefault(label, Map.of()).containsKey(component)
                        || (withRenamed
                                && !input.patterns().isEmpty()
                                && !names(input, label, component).equals(usualNames(input, label, component))))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /**
     * Returns the candidates that read all of the label's own entry. A column that is renamed singly may be meant only for a formula, so
     * those that read it too merely come first. If the entry has more than any reads, they are the ones that it gives in full.
     */
    private List<Candidate> suiting(String label, List<Candidate> all, Set<String> own, Set<String> named) {
        for (String component : Sets.difference(named, own)) {
            List<String> column = names(input, label, component);
            if (find(label, component).isEmpty()) {
                throw notFound("'" + column.get(0) + "', which [columns] gives for '" + label + "'", column);
            }
        }
        List<Candidate> whole = all.stream()
                .filter(candidate -> candidate.read().containsAll(own))
                .sorted(Comparator.comparing(candidate -> !candidate.read().containsAll(named)))
                .toList();
        List<Candidate> suiting = whole.isEmpty()
                ? all.stream()
                        .filter(candidate -> named.containsAll(candidate.read()))
                        .toList()
                : whole;
        if (suiting.isEmpty()) {
            throw new IllegalArgumentException("[columns] gives '" + label + "' the components " + Names.list(own)
                    + ", which do not go together; give "
                    + all.stream()
                            .filter(candidate -> !candidate.flat)
                            .map(candidate -> Names.list(candidate.read()))
                            .collect(Collectors.joining("; or ")));
        }
        return suiting;
    }

    @Override
    public String column(String name) {
        return input.patterns().getOrDefault(name, name);
    }

    @Override
    public String field(String label, String field) {
        return names(input, label, field).get(0);
    }

    @Override
    public OptionalDouble standIn(String column) {
        Double value = added.standIns().get(column.toLowerCase(Locale.ROOT));
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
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
        Stream<String> present = names(input, label, component).stream().filter(name -> Spellings.isIn(lookup, name));
        return added.isEmpty() ? present.findFirst() : present.min(Comparator.comparingInt(added::distance));
    }

    /** Coordinates that the table lacks count as its own, which keeps them in their order for the message. */
    private int distance(String label, Candidate candidate) {
        return added.isEmpty()
                ? 0
                : candidate.read().stream()
                        .filter(component ->
                                constant(label, candidate, component).isEmpty())
                        .mapToInt(component ->
                                find(label, component).map(added::distance).orElse(0))
                        .max()
                        .orElse(0);
    }

    @Override
    public int distance(String column) {
        return added.distance(column);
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
