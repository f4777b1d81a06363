package org.almin.root.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.almin.api.internal.Names;
import org.almin.api.internal.TextFile;
import org.almin.root.internal.file.EntryTable;
import org.almin.root.internal.file.Key;
import org.almin.root.internal.file.RootFile;
import org.almin.root.internal.file.Tree;
import org.almin.root.internal.file.Unreadable;
import org.almin.root.internal.rntuple.NTupleTable;
import org.almin.root.internal.ttree.TTreeTable;
import org.almin.tables.EmptyFileException;
import org.almin.tables.Field;
import org.almin.tables.Table;
import org.almin.tables.Wanted;
import org.almin.tables.internal.ColumnNames;

/** Finds the trees of a file, and opens the one that is wanted. */
public final class Trees {
    /** For each class of key that is a table, how it is opened. */
    private static final Map<String, Function<Tree, EntryTable>> READERS = Map.ofEntries(
            Map.entry("ROOT::RNTuple", NTupleTable::new),
            Map.entry("ROOT::Experimental::RNTuple", NTupleTable::new),
            Map.entry("TTree", TTreeTable::new),
            Map.entry("TNtuple", TTreeTable::new),
            Map.entry("TNtupleD", TTreeTable::new));

    private Trees() {}

    public static Table open(String name, Path path, Wanted wanted) {
        RootFile file;
        try {
            file = new RootFile(name, path);
        } catch (IOException e) {
            throw new IllegalArgumentException(name + ": " + TextFile.reason(e), e);
        }
        try {
            List<Tree> trees = Unreadable.at(() -> name + ": its directory cannot be read", () -> treesOf(file));
            if (trees.isEmpty()) {
                throw new EmptyFileException(name + ": this ROOT file holds no TTree or RNTuple");
            }
            return wanted.tree().isEmpty() ? choose(trees, wanted.columns()) : open(named(trees, wanted.tree()));
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static List<Tree> treesOf(RootFile file) {
        Map<String, Key> keys = file.keys();
        List<String> paths = keys.entrySet().stream()
                .filter(entry -> READERS.containsKey(entry.getValue().className()))
                .map(Map.Entry::getKey)
                .toList();
        return keys.entrySet().stream()
                .filter(entry -> READERS.containsKey(entry.getValue().className()))
                .map(entry -> new Tree(file, entry.getKey(), entry.getValue(), paths))
                .toList();
    }

    /** The directory may be left out where that leaves no doubt. */
    private static Tree named(List<Tree> trees, String name) {
        List<Tree> found = trees.stream()
                .filter(tree -> name.equals(tree.path()) || name.equals("/" + tree.path()))
                .toList();
        if (found.isEmpty()) {
            found = trees.stream()
                    .filter(tree -> tree.path().endsWith("/" + name))
                    .toList();
        }
        if (found.size() != 1) {
            Tree any = trees.get(0);
            String message = any.file().name() + ": " + Names.unknown("tree", name, any.all());
            throw found.isEmpty() ? new EmptyFileException(message) : new IllegalArgumentException(message);
        }
        return found.get(0);
    }

    /**
     * Takes the tree with the most of the columns. If none has any, it takes the longest, whose columns the caller can
     * then list or suggest.
     */
    private static Table choose(List<Tree> trees, Collection<String> columns) {
        EntryTable best = open(trees.get(0));
        long most = matches(best, columns);
        List<String> equals = new ArrayList<>(List.of(best.tree()));
        for (Tree tree : trees.subList(1, trees.size())) {
            EntryTable table = open(tree);
            long found = matches(table, columns);
            if (found > most) {
                equals.clear();
            }
            if (found >= most) {
                equals.add(tree.path());
            }
            if (found > most
                    || (found == most && table.rows().orElse(0) > best.rows().orElse(0))) {
                best = table;
                most = found;
            }
        }
        if (most > 0 && equals.size() > 1) {
            throw new IllegalArgumentException(best.name()
                    + ": several trees have these columns; name one with --tree: " + String.join(", ", equals));
        }
        return best;
    }

    /** The columns of its friends count for a tree, and between equals the one that has more of its own wins. */
    private static long matches(EntryTable table, Collection<String> columns) {
        return matches(table.fields(), columns) * (columns.size() + 1) + matches(table.ownFields(), columns);
    }

    private static long matches(List<Field> fields, Collection<String> columns) {
        Set<String> keys =
                fields.stream().map(field -> ColumnNames.key(field.name())).collect(Collectors.toSet());
        return columns.stream()
                .filter(name -> keys.contains(ColumnNames.key(name))
                        || keys.contains(ColumnNames.key(name.replaceFirst("(\\[\\d+])+$", ""))))
                .count();
    }

    /** The tables of a file share it, so one that is not chosen is dropped without being closed. */
    private static EntryTable open(Tree tree) {
        return Unreadable.at(
                () -> tree.file().name() + ": the tree '" + tree.path() + "' cannot be read",
                () -> Objects.requireNonNull(READERS.get(tree.key().className()))
                        .apply(tree));
    }
}
