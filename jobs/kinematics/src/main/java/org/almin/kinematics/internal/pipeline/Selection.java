package org.almin.kinematics.internal.pipeline;

import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.formula.internal.Syntax;

/**
 * What a card says about its input: where a file has the particles, and the objects, cuts, weight and further columns.
 *
 * @param objects the named lists, each after those that it is made from
 * @param particles the objects that a label may take; the other labels have columns of their own
 * @param placeOfName gives the file and line in which a name first occurs
 * @param compiler compiles a formula that stands within a name, such as an index
 * @param besideMomenta the names that a formula takes as they stand and combines with a momentum, each with the file and line
 */
public record Selection(
        Mapping mapping,
        Map<String, ObjectList> objects,
        Map<String, Range> particles,
        List<Formula> cuts,
        Optional<Formula> weight,
        Map<String, Formula> outputs,
        Optional<Missing> met,
        UnaryOperator<String> placeOfName,
        Function<String, Formula> compiler,
        Map<String, String> besideMomenta) {
    public static final Selection NONE = new Selection(
            Mapping.PLAIN,
            Map.of(),
            Map.of(),
            List.of(),
            Optional.empty(),
            Map.of(),
            Optional.empty(),
            name -> "card",
            text -> {
                throw new IllegalArgumentException("this card cannot have the formula '" + text + "' within a name");
            },
            Map.of());

    /** The formulas that replace the missing momentum {@code met}. Within them, met_x and met_y are the file's. */
    public record Missing(Formula x, Formula y) {
        public Stream<Formula> formulas() {
            return Stream.of(x, y);
        }
    }

    /**
     * How the card's particles are found in a file.
     *
     * @param pdg the ids that each label accepts, in the order in which the labels choose
     * @param missingIds the ids that make up the missing momentum
     * @param patterns for a label, its columns' name with {} for the component
     * @param columns for a label, each component's column
     * @param constants for a label, the components that are the same number in every event
     * @param defaults the values of the columns that a file may lack
     * @param unit GeV in one unit of the file
     * @param tree the tree of a ROOT file, or an empty string
     */
    public record Mapping(
            Map<String, List<Integer>> pdg,
            List<Integer> missingIds,
            Map<String, String> patterns,
            Map<String, Map<String, String>> columns,
            Map<String, Map<String, Double>> constants,
            Map<String, Double> defaults,
            double unit,
            String tree) {
        public static final Mapping PLAIN = new Mapping(
                Map.of(),
                List.of(12, -12, 14, -14, 16, -16, 1000022, 1000039),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                1,
                "");

        /** Returns a copy without some entries of [columns]. */
        public Mapping without(Predicate<String> names) {
            return new Mapping(
                    pdg,
                    missingIds,
                    Maps.filterKeys(patterns, names.negate()::test),
                    Maps.filterKeys(columns, names.negate()::test),
                    Maps.filterKeys(constants, names.negate()::test),
                    defaults,
                    unit,
                    tree);
        }

        /** Returns GeV in one unit of this name. */
        public static double unit(String name) {
            return switch (name.toLowerCase(Locale.ROOT)) {
                case "gev" -> 1;
                case "mev" -> 1e-3;
                case "tev" -> 1e3;
                default ->
                    throw new IllegalArgumentException(Names.unknown("unit", name, List.of("GeV", "MeV", "TeV")));
            };
        }
    }

    /**
     * A named list of objects.
     *
     * @param from earlier lists, or the prefixes of list columns
     * @param mass the mass of the objects that it takes from columns
     * @param fields those that it adds or replaces, as formulas of the fields that its objects had before
     * @param resolution for each of three coordinates, the error of its objects in a fit
     */
    public record ObjectList(
            List<String> from,
            List<Formula> where,
            Formula sort,
            OptionalDouble mass,
            Map<String, Formula> fields,
            Map<String, Formula> resolution,
            String place) {
        public Stream<Formula> formulas() {
            return Stream.of(where, List.of(sort), fields.values(), resolution.values())
                    .flatMap(Collection::stream);
        }
    }

    /** The objects of a list from one place to before another. */
    public record Range(String list, int from, int to, String place) {}

    /**
     * A compiled formula of measured numbers, such as a cut.
     *
     * @param place the file and line, for a name that the events turn out to lack
     * @param inputs what the kernel reads as its data
     * @param doubt gives 1 if the value depends on an unknown input. Its variables are 1 for those inputs, and 0 for the others
     * @param isName whether it is just its one input
     * @param window the same condition in a quicker form, if it has one
     */
    public record Formula(
            String text,
            String place,
            Syntax syntax,
            List<Reference> inputs,
            Kernel kernel,
            Supplier<Kernel> doubt,
            boolean isName,
            Optional<Window> window) {}

    /**
     * A condition such as {@code pt > 30} or {@code abs(eta) <= 2.4}, as the closed range that its one input must lie in. Most
     * cuts are of this kind, and two comparisons cost less than a call of compiled code.
     */
    public record Window(double lowest, double highest) {
        public boolean holds(double value) {
            return value >= lowest && value <= highest;
        }
    }

    /** Returns a copy that knows which names are combined with momenta. */
    public Selection withBesideMomenta(Map<String, String> names) {
        return new Selection(mapping, objects, particles, cuts, weight, outputs, met, placeOfName, compiler, names);
    }

    /** Returns the prefixes of the columns that a list takes its objects from, in lower case. */
    public Set<String> prefixesOf(String name) {
        Map<String, Set<String>> known = new HashMap<>();
        Function<String, Set<String>> prefixes =
                list -> known.getOrDefault(list, Set.of(list.toLowerCase(Locale.ROOT)));
        objects.forEach((list, definition) -> known.put(
                list,
                definition.from().stream().map(prefixes).flatMap(Set::stream).collect(Collectors.toSet())));
        return prefixes.apply(name);
    }

    /** Returns what the formulas within a name read, to any depth. */
    public Stream<Reference> inner(Reference reference) {
        return reference.innerFormulas().stream()
                .flatMap(text -> compiler.apply(text).inputs().stream())
                .flatMap(inner -> Stream.concat(Stream.of(inner), inner(inner)));
    }

    /** Returns the formulas of a whole event. */
    public Stream<Formula> formulas() {
        return Stream.of(
                        cuts.stream(),
                        weight.stream(),
                        outputs.values().stream(),
                        met.stream().flatMap(Missing::formulas))
                .flatMap(formulas -> formulas);
    }
}
