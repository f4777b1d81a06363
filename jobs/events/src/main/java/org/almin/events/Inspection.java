package org.almin.events;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.almin.events.internal.particles.ParticleFiles;
import org.almin.events.internal.read.Folders;
import org.almin.events.internal.read.Sums;
import org.almin.tables.EmptyFileException;
import org.almin.tables.Field;
import org.almin.tables.Formats;
import org.almin.tables.Grid;
import org.almin.tables.Table;
import org.almin.tables.Wanted;
import org.almin.tables.internal.Numbers;
import org.almin.tables.internal.print.Json;

/**
 * What a file of events holds.
 *
 * <pre>{@code
 * Inspection found = Inspection.of(Formats.installed(), "ttbar.root", new Wanted(List.of("Jet_pt"), "Events"));
 * double mean = found.totals().get("Jet_pt").sum() / found.totals().get("Jet_pt").count();
 * }</pre>
 *
 * @param format such as "TTree", "Parquet" or "HepMC3"
 * @param trees the names of all trees in the file, if its format has trees
 * @param tree the one that is described, or an empty string
 * @param entries the number of events
 * @param fields all columns
 * @param totals for each column that was asked for, its elements added up
 * @param notes what the user should be told about the file
 * @param unread for each column that cannot be read, its type in the file
 * @since 1.1
 */
public record Inspection(
        String format,
        List<String> trees,
        String tree,
        long entries,
        List<Field> fields,
        Map<String, Total> totals,
        List<String> notes,
        Map<String, String> unread) {
    /** Describes a file in which every column can be read. */
    public Inspection(
            String format,
            List<String> trees,
            String tree,
            long entries,
            List<Field> fields,
            Map<String, Total> totals,
            List<String> notes) {
        this(format, trees, tree, entries, fields, totals, notes, Map.of());
    }

    /**
     * The elements of a column in all events, without the cells that are empty.
     *
     * @param count their number
     * @param sum their sum in the file's units, or NaN if they are text
     */
    public record Total(long count, double sum) {}

    /**
     * Describes a file or a folder of parts, and adds up the wanted columns. LHE, LHCO and HepMC are always read. An
     * unreadable file or an unknown column is an {@link IllegalArgumentException}.
     */
    public static Inspection of(Formats formats, String file, Wanted wanted) {
        Formats all = formats.with(new ParticleFiles(Optional.empty()));
        Sums sums = new Sums(List.copyOf(wanted.columns()));
        List<String> notes = new ArrayList<>();
        Folders folder = new Folders(file);
        folder.passedOver.forEach(skipped -> notes.add(Summary.skipping(skipped.message())));
        Inspection first = null;
        for (String part : folder.parts) {
            try (Table table = all.open(part, wanted)) {
                if (folder.parts.size() > 1 && table.fields().isEmpty()) {
                    throw new EmptyFileException(part + ": it has no entries");
                }
                sums.add(table);
                notes.addAll(table.notes());
                first = first != null
                        ? first
                        : new Inspection(
                                table.format(),
                                table.trees(),
                                table.tree(),
                                0,
                                table.fields(),
                                Map.of(),
                                List.of(),
                                unread(table));
            } catch (EmptyFileException e) {
                if (first == null && part.equals(folder.parts.get(folder.parts.size() - 1))) {
                    throw e;
                }
                notes.add(Summary.skipping(String.valueOf(e.getMessage())));
            }
        }
        Map<String, Total> totals = new LinkedHashMap<>();
        wanted.columns().forEach(name -> totals.put(name, new Total(sums.count(name), sums.sum(name))));
        return new Inspection(
                Objects.requireNonNull(first).format,
                first.trees,
                first.tree,
                sums.rows(),
                first.fields,
                Collections.unmodifiableMap(totals),
                List.copyOf(notes),
                first.unread);
    }

    private static Map<String, String> unread(Table table) {
        Map<String, String> unread = new HashMap<>();
        for (int index = 0; index < table.fields().size(); index++) {
            String name = table.fields().get(index).name();
            table.unreadType(index).ifPresent(type -> unread.put(name, type));
        }
        return Collections.unmodifiableMap(unread);
    }

    /** Returns one line of JSON. */
    public String toJson() {
        Map<String, Map<String, Object>> columns = new LinkedHashMap<>();
        for (Field field : fields) {
            Map<String, Object> column = Json.object("type", type(field));
            if (!field.unit().isEmpty()) {
                column.put("unit", field.unit());
            }
            columns.put(field.name(), column);
        }
        totals.forEach((name, total) -> columns.computeIfAbsent(name, unused -> Json.object())
                .putAll(Json.object("count", total.count, "sum", total.sum)));
        Map<String, Object> all = Json.object("format", format, "trees", trees);
        if (!tree.isEmpty()) {
            all.put("tree", tree);
        }
        all.putAll(Json.object("entries", entries, "columns", columns));
        return Json.line(all);
    }

    /** Returns a few lines for people. They list the totals if there are any, and otherwise all columns. */
    @Override
    public String toString() {
        List<List<String>> head = new ArrayList<>(List.of(List.of("format", format)));
        if (!trees.isEmpty()) {
            head.addAll(List.of(List.of("trees", String.join(", ", trees)), List.of("tree", tree)));
        }
        head.addAll(List.of(List.of("entries", "" + entries), List.of("columns", "" + fields.size())));
        List<List<String>> columns = totals.isEmpty()
                ? fields.stream()
                        .map(field -> List.of("  " + field.name(), type(field), field.unit()))
                        .toList()
                : totals.entrySet().stream()
                        .map(entry -> List.of(
                                "  " + entry.getKey(),
                                "count " + entry.getValue().count,
                                "sum " + Numbers.text(entry.getValue().sum)))
                        .toList();
        return new Grid(head).toString() + new Grid(columns);
    }

    private String type(Field field) {
        return unread.containsKey(field.name())
                ? "not read: " + unread.get(field.name())
                : field.kind().name().toLowerCase(Locale.ROOT) + "[]".repeat(field.depth());
    }
}
