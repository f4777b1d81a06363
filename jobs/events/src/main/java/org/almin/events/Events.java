package org.almin.events;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.almin.events.internal.memory.ArrayTable;
import org.almin.events.internal.read.Folders;
import org.almin.events.internal.read.Numbering;
import org.almin.events.internal.read.Origin;
import org.almin.events.internal.read.PassedOver;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Column;
import org.almin.tables.Table;

/**
 * The input of an {@link EventJob}: files, or columns in memory. Events are numbered from 0, and columns are found by
 * name just as in a file. Each method returns a changed copy.
 *
 * @since 1.1
 */
public final class Events {
    final List<Origin> origins;
    final Numbering numbering;
    final OptionalDouble unit;
    final String tree;
    final Listing listing;
    final boolean skipsUnreadable;

    /** What has been noticed in the folders: the files that are no parts, and the folders whose order is not the alphabet's. */
    record Listing(List<PassedOver> passedOver, List<String> unalphabetical) {}

    private Events(
            List<Origin> origins,
            Numbering numbering,
            OptionalDouble unit,
            String tree,
            Listing listing,
            boolean skipsUnreadable) {
        this.tree = tree;
        this.origins = origins;
        this.numbering = numbering;
        this.unit = unit;
        this.listing = listing;
        this.skipsUnreadable = skipsUnreadable;
    }

    private Events(List<Origin> origins) {
        this(origins, Numbering.ALL, OptionalDouble.empty(), "", new Listing(List.of(), List.of()), false);
    }

    /** Takes the events of some files, one after another. Each file's format is known by its content, and a folder stands for its parts. */
    public static Events ofFiles(Path... files) {
        return ofFiles(Stream.of(files).map(Path::toString).toList());
    }

    /** Takes files by their names, of which "-" is standard input. */
    public static Events ofFiles(List<String> files) {
        if (files.isEmpty()) {
            throw new IllegalArgumentException("there are no event files to read");
        }
        List<Origin> origins = new ArrayList<>();
        Listing listing = new Listing(new ArrayList<>(), new ArrayList<>());
        for (String name : files) {
            Folders folder = new Folders(name);
            folder.parts.forEach(part -> origins.add(new Origin.File(part)));
            listing.passedOver.addAll(folder.passedOver);
            if (!folder.isAlphabetical()) {
                listing.unalphabetical.add(name);
            }
        }
        return new Events(origins, Numbering.ALL, OptionalDouble.empty(), "", listing, false);
    }

    /**
     * Returns the order in which the entries of a folder are read, by their names: part-2 comes before part-10. It is for a program
     * that lists folders itself, on another file system.
     *
     * @since 1.2
     */
    public static Comparator<String> orderOfParts() {
        return Folders.ORDER;
    }

    /**
     * Returns why an entry of a folder with this name is not read, if it is not.
     *
     * @since 1.2
     */
    public static Optional<String> reasonToPassOver(String name) {
        return Folders.reasonToPassOver(name);
    }

    /** Takes arrays of one length, by their columns' names. They are neither copied nor changed. */
    public static Events ofArrays(Map<String, double[]> arrays) {
        int size =
                arrays.values().stream().mapToInt(array -> array.length).max().orElse(0);
        Map<String, Column> columns = new LinkedHashMap<>();
        arrays.forEach((name, array) -> columns.put(name, new Column.Doubles(array)));
        return ofColumns(size, columns);
    }

    /** Takes the first cells of columns of any kind, such as floats or lists. They are neither copied nor changed. */
    public static Events ofColumns(int size, Map<String, ? extends Column> columns) {
        ArrayTable table = ArrayTable.of(size, columns);
        return new Events(List.of((formats, wanted) -> table.fromStart()));
    }

    /** Takes the rows of an open table. They serve one run, which closes the table. */
    public static Events ofTable(Table table) {
        return new Events(List.of(new Origin.Open(table)));
    }

    /** Takes only the events whose number is at least {@code from} and less than {@code to}. */
    public Events range(long from, long to) {
        if (from < 0 || to < from) {
            throw new IllegalArgumentException("the range " + from + ":" + to + " must rise from 0 or more");
        }
        return new Events(
                origins,
                new Numbering(from, to, numbering.shard(), numbering.shards()),
                unit,
                tree,
                listing,
                skipsUnreadable);
    }

    /** Takes only the events whose number is {@code index} modulo {@code count}. */
    public Events shard(int index, int count) {
        if (index < 0 || index >= count) {
            throw new IllegalArgumentException("the shard " + index + "/" + count + " must have 0 <= index < count");
        }
        return new Events(
                origins,
                new Numbering(numbering.from(), numbering.to(), index, count),
                unit,
                tree,
                listing,
                skipsUnreadable);
    }

    /** Returns the files that will be read, with each folder's parts in its place. */
    public List<Path> files() {
        return origins.stream().flatMap(Origin::files).toList();
    }

    /**
     * Tells whether they can serve more than one run, as arrays and files can, but not a pipe or an open table.
     *
     * @since 1.2
     */
    public boolean isRepeatable() {
        return origins.stream().allMatch(Origin::isRepeatable);
    }

    /** Reads this tree of the ROOT files, whatever the card says. */
    public Events inTree(String name) {
        return new Events(origins, numbering, unit, name, listing, skipsUnreadable);
    }

    /** Says that the momenta are in "GeV", "MeV" or "TeV", whatever the card says. Results are always in GeV. */
    public Events inUnit(String name) {
        return new Events(
                origins, numbering, OptionalDouble.of(Selection.Mapping.unit(name)), tree, listing, skipsUnreadable);
    }

    /**
     * Goes on past a file that is missing or damaged, and lists it in {@link Summary#skipped}. The events of a damaged part of a file
     * are invalid, if their number is known. A column that the card needs and a readable file lacks is still an error.
     *
     * @since 1.2
     */
    public Events skippingUnreadable() {
        return new Events(origins, numbering, unit, tree, listing, true);
    }
}
