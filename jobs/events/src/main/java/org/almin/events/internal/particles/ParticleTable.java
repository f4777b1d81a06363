package org.almin.events.internal.particles;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Block;
import org.almin.tables.Field;
import org.almin.tables.Input;
import org.almin.tables.Kind;
import org.almin.tables.Table;
import org.almin.tables.internal.text.CellSplitter;
import org.almin.tables.internal.text.RecordSlice;
import org.almin.tables.internal.text.Records;
import org.jspecify.annotations.Nullable;

/**
 * A file of particle lists as a table. Its columns are the momentum of each label of the card's [pdg] table, the missing
 * momentum, the event's own numbers, the final-state particles as lists, and the further weights.
 */
public final class ParticleTable implements Table {
    private static final List<String> COMPONENTS = List.of("_e", "_px", "_py", "_pz");

    private final Input input;
    private final Selection.Mapping card;
    private final boolean converts;
    private final ParticleFormat format;
    private final Records.Reader reader;
    private final OptionalLong estimate;
    private final String statedUnit;
    private final List<ParticleColumn> columns = new ArrayList<>();
    private final Uncounted uncounted;
    private List<Choice> choices = List.of();
    /** The first event tells the weights and the unit, and waits here to be handed out. */
    private @Nullable Records first;

    ParticleTable(Input input, Optional<Selection.Mapping> card, ParticleFormat format) {
        this.input = input;
        this.card = card.orElse(Selection.Mapping.PLAIN);
        this.format = format;
        converts = card.isPresent();
        uncounted = new Uncounted(this.card);
        reader = new Records.Reader(format);
        Records records = reader.next(1);
        first = records;
        estimate = input.holds(Math.max(1, records.from(records.size)));
        Particles sample = new Particles(true);
        if (records.size > 0) {
            read(records, 0, new CellSplitter(CellSplitter.BLANKS), sample);
        }
        statedUnit = sample.unit;
        addColumns(converts ? "" : statedUnit);
        Set<String> weights = new LinkedHashSet<>(format.weightNames());
        weights.addAll(sample.weights.keySet());
        weights.forEach(weight -> columns.add(new ParticleColumn.Weight(weight)));
    }

    private void addColumns(String unit) {
        Stream.concat(
                        card.pdg().keySet().stream()
                                .flatMap(label -> COMPONENTS.stream().map(label::concat)),
                        Stream.of("met_x", "met_y"))
                .forEach(name ->
                        columns.add(new ParticleColumn.Matched(new Field(name, Kind.NUMBER, 0, unit), columns.size())));
        format.scalars().forEach(scalar -> columns.add(new ParticleColumn.OfEvent(scalar)));
        columns.add(new ParticleColumn.Listed(new Field("Particle_pdg", Kind.INTEGER, 1, ""), -1));
        for (String component : List.of("_px", "_py", "_pz", "_e")) {
            columns.add(new ParticleColumn.Listed(
                    new Field("Particle" + component, Kind.NUMBER, 1, unit), COMPONENTS.indexOf(component)));
        }
    }

    /** Tells whether the file has shown groups of events so far. */
    public boolean hasGroups() {
        return format.hasGroups();
    }

    /** Tells whether the file states its unit, so that a card gets its momenta in GeV. */
    public boolean statesUnit() {
        return !statedUnit.isEmpty();
    }

    @Override
    public String name() {
        return input.name();
    }

    @Override
    public String format() {
        return format.name();
    }

    @Override
    public List<Field> fields() {
        return columns.stream().map(ParticleColumn::field).toList();
    }

    @Override
    public void select(List<Choice> chosen) {
        choices = List.copyOf(chosen);
    }

    @Override
    public @Nullable Slice next(int most) {
        Records records = first == null ? reader.next(most) : first;
        first = null;
        return records.size == 0 ? null : new ParticleSlice(records);
    }

    @Override
    public OptionalLong estimatedRows() {
        return estimate;
    }

    @Override
    public double progress() {
        return input.progress();
    }

    @Override
    public List<String> notes() {
        return Stream.concat(format.notes().stream(), uncounted.note().stream())
                .map(note -> name() + ": " + note)
                .toList();
    }

    @Override
    public void close() {
        input.close();
    }

    private void read(Records records, int record, CellSplitter cells, Particles into) {
        into.clear();
        try {
            format.parse(records, record, cells, into);
        } catch (InvalidEvent e) {
            into.fault = String.valueOf(e.getMessage());
        }
        if (converts) {
            into.convertToGev();
        }
    }

    private final class ParticleSlice extends RecordSlice {
        private final Records records;

        ParticleSlice(Records records) {
            super(0, records.size);
            this.records = records;
        }

        @Override
        protected Block parse(int[] rows) {
            List<ParticleColumn> chosen =
                    choices.stream().map(choice -> columns.get(choice.field())).toList();
            List<ColumnBuilder> builders = chosen.stream()
                    .map(column -> new ColumnBuilder(column.field(), rows.length))
                    .toList();
            boolean sumsMissing = format.sumsInvisibles()
                    && chosen.stream().anyMatch(column -> column.field().name().startsWith("met_"));
            CellSplitter cells = new CellSplitter(CellSplitter.BLANKS);
            Particles particles = new Particles(chosen.stream().anyMatch(ParticleColumn.Weight.class::isInstance));
            Matching matching = new Matching(card, format);
            double[] matched = new double[COMPONENTS.size() * card.pdg().size() + 2];
            for (int record : rows) {
                read(records, record, cells, particles);
                matching.match(particles, matched);
                if (sumsMissing) {
                    uncounted.see(particles);
                }
                for (int k = 0; k < chosen.size(); k++) {
                    chosen.get(k).copy(particles, matched, builders.get(k));
                    builders.get(k).endRow();
                }
            }
            return new Block(
                    rows.length,
                    builders.stream().map(ColumnBuilder::build).toList(),
                    row -> name() + ":" + records.line(rows[row]));
        }
    }
}
