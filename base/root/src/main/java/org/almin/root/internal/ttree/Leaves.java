package org.almin.root.internal.ttree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.almin.root.internal.file.RootFile;
import org.almin.root.internal.file.Unreadable;

/** Finds the columns of a tree, and gives each a name of its own. */
final class Leaves {
    /** A member of one of these always has the name of its branch before its own, so that a card can find the vector. */
    private static final Pattern VECTOR = Pattern.compile("ROOT::Math::.*|TLorentzVector|TVector[23]");

    private final RootFile file;
    private final StreamerInfos infos;
    private final Set<Streamed> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Leaf> leaves = new ArrayList<>();

    /** For each leaf, the name of the top branch that it is under. */
    private final List<String> tops = new ArrayList<>();

    private final Set<String> vectors = new HashSet<>();

    private Leaves(RootFile file, StreamerInfos infos) {
        this.file = file;
        this.infos = infos;
    }

    static List<Leaf> of(RootFile file, Streamed tree, StreamerInfos infos) {
        Leaves found = new Leaves(file, infos);
        for (Streamed branch : tree.items("fBranches")) {
            if (branch.has("fName")) {
                found.add(branch, branch.text("fName"), 0);
                if (branch.has("fClassName")
                        && VECTOR.matcher(branch.text("fClassName")).matches()) {
                    found.vectors.add(branch.text("fName"));
                }
            }
        }
        return found.named();
    }

    private void add(Streamed branch, String top, int depth) {
        Unreadable.check(seen.add(branch) && depth < ObjectReader.DEEPEST, "a branch contains itself");
        List<Streamed> children = branch.items("fBranches");
        List<Leaf> own = switch (branch.className()) {
            case "TBranch" -> LeafLists.of(branch);
            case "TBranchElement" -> Elements.of(branch, infos);
            case "TBranchObject" -> children.isEmpty() ? WholeObjects.of(file, branch, infos) : List.of();
            default ->
                children.isEmpty()
                        ? List.of(new Leaf(
                                branch.text("fName"),
                                branch,
                                null,
                                branch.has("fClassName") ? branch.text("fClassName") : branch.className()))
                        : List.of();
        };
        leaves.addAll(own);
        tops.addAll(Collections.nCopies(own.size(), top));
        for (Streamed child : children) {
            if (child.has("fName")) {
                add(child, top, depth + 1);
            }
        }
    }

    /**
     * Two split objects may both have a member "px", which then is "a.px" and "b.px". Where even that is the same, the
     * first has the name, as in ROOT, and the second has ";2" after it.
     */
    private List<Leaf> named() {
        Map<String, Long> uses = leaves.stream().collect(Collectors.groupingBy(Leaf::name, Collectors.counting()));
        Map<String, Integer> given = new HashMap<>();
        List<Leaf> named = new ArrayList<>();
        for (int i = 0; i < leaves.size(); i++) {
            String name = leaves.get(i).name();
            String top = tops.get(i);
            String prefix = top.endsWith(".") ? top : top + ".";
            if (uses.getOrDefault(name, 0L) > 1 && !name.equals(top) && !name.startsWith(prefix)) {
                name = prefix + name;
            }
            int number = given.merge(name, 1, Integer::sum);
            named.add(leaves.get(i).named(number == 1 ? name : name + ";" + number));
            if (vectors.contains(top) && !name.equals(top) && !name.startsWith(prefix)) {
                named.add(leaves.get(i).named(prefix + name));
            }
        }
        return named;
    }
}
