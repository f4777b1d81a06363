package org.almin.events;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.almin.api.internal.Names;
import org.almin.tables.Block;
import org.almin.tables.Column;
import org.almin.tables.Field;
import org.almin.tables.Kind;

/**
 * The results of some events, with the columns of {@code almin mass} and {@code almin kinfit}: {@code event}, those that
 * are kept, and those of each variable or fit. An unknown name is an {@link IllegalArgumentException}.
 *
 * @since 1.1
 */
public final class Results {
    final Block block;

    private final List<ResultColumns> parts;
    private final List<Field> fields;
    private final Summary summary;
    private final double[] weights;
    private final Optional<long[]> groups;
    private final OptionalInt input;

    Results(
            List<ResultColumns> parts,
            List<Field> fields,
            Block block,
            double[] weights,
            Optional<long[]> groups,
            Summary summary,
            OptionalInt input) {
        this.groups = groups;
        this.input = input;
        this.weights = weights;
        this.parts = parts;
        this.fields = fields;
        this.block = block;
        this.summary = summary;
    }

    /** Returns the number of events. */
    public int size() {
        return block.size();
    }

    /**
     * Returns a variable's values or a fit's chi-squares, or any column of numbers by its name, such as
     * {@code m2cc_ab_v1_px}. An event without a value has NaN. The array may be the column's own, and not a copy.
     */
    public double[] values(String name) {
        Column column = column(part(name).map(part -> part.fields.get(0).name()).orElse(name));
        if (column instanceof Column.Doubles doubles && doubles.values().length == size()) {
            return doubles.values();
        }
        Block numbers = new Block(size(), List.of(column)).as(List.of(new Field(name, Kind.NUMBER)));
        return Arrays.copyOf(((Column.Doubles) numbers.columns().get(0)).values(), size());
    }

    /** Returns each event's status for a variable or fit. */
    public EventStatus[] statuses(String name) {
        if (part(name).isEmpty()) {
            throw new IllegalArgumentException(Names.unknown(
                    "variable or fit",
                    name,
                    parts.stream().map(part -> part.name).toList()));
        }
        int[] codes = ((Column.Words) column(name + "_status")).codes();
        EventStatus[] all = EventStatus.values();
        EventStatus[] statuses = new EventStatus[size()];
        for (int event = 0; event < statuses.length; event++) {
            statuses[event] = all[codes[event]];
        }
        return statuses;
    }

    /** Returns each event's weight, which is 1 if the card has no {@code weight}. The array is not a copy. */
    public double[] weights() {
        return weights;
    }

    /**
     * Returns a number for each event that the events of one LHE {@code <eventgroup>} share. Their weights must be added before they
     * are squared. It is empty for other formats, and the array is not a copy.
     *
     * @since 1.2
     */
    public Optional<long[]> groups() {
        return groups;
    }

    /**
     * Returns the place in {@link Events#files} of the file that a block of an {@link EventRun} comes from. It is empty for
     * the results of a whole job.
     */
    public OptionalInt input() {
        return input;
    }

    /** Returns the names and kinds of all columns, in their order. */
    public List<Field> fields() {
        return fields;
    }

    /** Returns any column. One that is kept from a text file may hold its numbers as the text that was there. */
    public Column column(String name) {
        List<String> names = fields.stream().map(Field::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(Names.unknown("column", name, names));
        }
        return block.columns().get(names.indexOf(name));
    }

    /** Returns the counts of these events' statuses, and the warnings about them. */
    public Summary summary() {
        return summary;
    }

    private Optional<ResultColumns> part(String name) {
        return parts.stream().filter(part -> part.name.equals(name)).findFirst();
    }
}
