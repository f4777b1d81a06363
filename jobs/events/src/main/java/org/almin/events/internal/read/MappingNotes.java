package org.almin.events.internal.read;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Field;
import org.almin.tables.Kind;

/** Says where a card's word on units and columns does not hold for a table as the user may think. */
final class MappingNotes {
    private MappingNotes() {}

    /** Warns of the columns that formulas combine with momenta, if those are converted. */
    static Stream<String> ofUnit(Selection selection, List<Field> fields, ColumnSearch search) {
        if (search.unit() == 1) {
            return Stream.of();
        }
        return selection.besideMomenta().entrySet().stream()
                .filter(entry -> fields.stream()
                        .anyMatch(
                                field -> field.kind() != Kind.TEXT && isColumnOf(search.column(entry.getKey()), field)))
                .map(entry -> entry.getValue() + ": '" + entry.getKey()
                        + "' is taken as it stands, beside momenta that are converted to GeV; if it is a momentum too, write "
                        + entry.getKey() + (search.unit() < 1 ? " / 1000" : " * 1000"));
    }

    /** Tells of what a file of particles does not take from the card or the job. */
    static Stream<String> ofParticles(Selection.Mapping card, Selection.Mapping used, double asked, double gev) {
        List<String> dropped = Stream.of(
                        Sets.difference(
                                card.patterns().keySet(), used.patterns().keySet()),
                        Sets.difference(card.columns().keySet(), used.columns().keySet()),
                        Sets.difference(
                                card.constants().keySet(), used.constants().keySet()))
                .flatMap(Set::stream)
                .distinct()
                .sorted()
                .toList();
        return Stream.concat(
                dropped.isEmpty()
                        ? Stream.of()
                        : Stream.of(
                                "[pdg] finds the particles of LHE, HepMC and LHCO files, so there [columns] has no effect for "
                                        + Names.list(dropped)),
                asked == gev
                        ? Stream.of()
                        : Stream.of(
                                "the unit that was given is not applied: HepMC states its own, and LHE and LHCO are in GeV unless --unit says otherwise"));
    }

    /** The name is that of a column, or ends with a field, as "b1.iso" and "sum(jets.iso)" do. */
    private static boolean isColumnOf(String name, Field field) {
        String own = name.replaceFirst("\\)$|\\[\\d++]$", "")
                .replaceFirst(".*\\.", "")
                .toLowerCase(Locale.ROOT);
        String column = field.name().toLowerCase(Locale.ROOT);
        return column.equals(own) || column.endsWith("_" + own) || column.endsWith("." + own);
    }
}
