package org.almin.root.internal.write;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.tables.Field;

/** Gives columns names that are identifiers in C++, since RDataFrame compiles its expressions. */
final class BranchNames {
    private static final Set<String> KEYWORDS =
            Set.of(("alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept "
                            + "const constexpr continue decltype default delete do double else enum explicit export extern false float for "
                            + "friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private "
                            + "protected public register requires return short signed sizeof static struct switch template this throw true try "
                            + "typedef typeid typename union unsigned using virtual void volatile while xor xor_eq")
                    .split(" ", -1));

    private final Set<String> taken;

    /** A column whose name is an identifier already keeps it. */
    BranchNames(List<Field> fields) {
        taken = fields.stream()
                .map(Field::name)
                .filter(name -> name.equals(identifier(name)))
                .collect(Collectors.toCollection(HashSet::new));
    }

    String ofColumn(String name) {
        return name.equals(identifier(name)) ? name : unused(identifier(name));
    }

    /** Returns a name that no other branch has. */
    String unused(String identifier) {
        String name = identifier;
        while (!taken.add(name)) {
            name += "_";
        }
        return name;
    }

    /** RDataFrame also understands identifiers that are joined by points, as the members of a split object are. */
    private static String identifier(String name) {
        if (Stream.of(name.split("\\.", -1)).allMatch(part -> part.equals(plain(part)))) {
            return name;
        }
        return plain(name);
    }

    private static String plain(String name) {
        String plain = name.replaceFirst("\\W++$", "").replaceAll("\\W++", "_");
        return plain.isEmpty() || Character.isDigit(plain.charAt(0))
                ? "_" + plain
                : KEYWORDS.contains(plain) ? plain + "_" : plain;
    }
}
