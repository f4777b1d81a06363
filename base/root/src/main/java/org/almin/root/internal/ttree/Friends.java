package org.almin.root.internal.ttree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.almin.api.internal.Names;
import org.almin.root.internal.file.Key;
import org.almin.root.internal.file.RootFile;
import org.almin.root.internal.file.Tree;
import org.almin.root.internal.file.Unreadable;

/** Gathers the columns of a tree and of the friends that it names, whose entries go with its own. */
final class Friends {
    /** Friends of friends are followed, up to this many trees in all. */
    private static final int MOST = 64;

    /** A column, the file that has its baskets, and all columns of its tree. */
    record Source(RootFile file, Leaf leaf, List<Leaf> siblings) {}

    final List<Source> columns = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final long entries;
    /** How many of the columns are the tree's own. They come first. */
    final int own;

    private final Set<String> names = new HashSet<>();
    private final Set<List<Object>> visited = new HashSet<>();

    Friends(Tree tree) {
        StreamerInfos infos = StreamerInfos.of(tree.file());
        Streamed record = ObjectReader.read(tree.file(), tree.key(), infos);
        entries = record.number("fEntries");
        Unreadable.check(entries >= 0, "the number of entries is negative");
        List<Leaf> leaves = Leaves.of(tree.file(), record, infos);
        leaves.forEach(leaf -> add(new Source(tree.file(), leaf, leaves)));
        own = columns.size();
        visited.add(List.of(tree.file(), tree.key().position()));
        follow(tree.file(), record);
    }

    private void follow(RootFile file, Streamed record) {
        for (Streamed friend : record.has("fFriends") ? record.items("fFriends") : List.<Streamed>of()) {
            if (friend.has("fTreeName") && visited.size() < MOST) {
                String place = file.name() + ": its friend '" + Names.brief(friend.text("fName")) + "' is not read";
                try {
                    Unreadable.at(() -> place, () -> open(file, friend));
                } catch (IllegalArgumentException e) {
                    notes.add(String.valueOf(e.getMessage()));
                }
            }
        }
    }

    /** As in ROOT, a friend's column has its plain name unless that is taken, and its name after the friend's alias. */
    private boolean open(RootFile home, Streamed friend) {
        RootFile file = home.companion(friend.text("fTitle"));
        String name = friend.text("fTreeName");
        Key key = file.keys().entrySet().stream()
                .filter(entry -> entry.getValue().className().matches("TTree|TNtupleD?")
                        && ("/" + entry.getKey()).endsWith("/" + name.replaceFirst("^/", "")))
                .min(Comparator.comparingInt(entry -> entry.getKey().length()))
                .orElseThrow(() -> new Unreadable(file.name() + " has no tree '" + Names.brief(name) + "'"))
                .getValue();
        if (file.equals(home)
                && friend.text("fTitle").matches(".*[/\\\\].*")
                && visited.contains(List.of(file, key.position()))
                && visited.size() == 1) {
            throw new Unreadable("there is no file " + Names.brief(friend.text("fTitle")));
        }
        if (!visited.add(List.of(file, key.position()))) {
            return false;
        }
        StreamerInfos infos = StreamerInfos.of(file);
        Streamed record = ObjectReader.read(file, key, infos);
        if (record.has("fTreeIndex")) {
            throw new Unreadable("it is matched by an index, and almin matches entries only by their place");
        }
        if (record.number("fEntries") < entries) {
            throw new Unreadable("it has " + record.number("fEntries") + " entries, and the tree has " + entries);
        }
        List<Leaf> leaves = Leaves.of(file, record, infos);
        for (Leaf leaf : leaves) {
            add(new Source(file, leaf, leaves));
            add(new Source(file, leaf.named(friend.text("fName") + "." + leaf.name()), leaves));
        }
        follow(file, record);
        return true;
    }

    private void add(Source column) {
        if (names.add(column.leaf.name())) {
            columns.add(column);
        }
    }
}
