package org.almin.root.internal.ttree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.almin.root.internal.file.Unreadable;

/** Works out the {@link Shape} of a class from the file's streamer infos, and its columns. */
final class ClassShapes {
    static final Pattern SEQUENCE = Pattern.compile(
            "(?:vector|list|deque|set|multiset|unordered_set|ROOT::VecOps::RVec|ROOT::RVec)<(.+?)\\s*(?:,[\\w: ]*[aA]llocator<.*)?>");

    /** Classes that nest deeper are not read, which also ends one that contains itself. */
    private static final int DEEPEST = 12;
    /** Nor are members beyond this many in one branch, since a few classes can multiply to any number. */
    private static final int MOST_MEMBERS = 10_000;

    /** The codes of members that are whole objects, and not pointers that may be null. */
    static final Set<Integer> OBJECTS = Set.of(61, 62, 63, 67, 68);

    private static final int BITS = 15;
    private static final int TOBJECT = 66;
    /** Pointers to containers have other codes. */
    private static final Set<Integer> CONTAINERS = Set.of(300, 365, 500);
    /** These classes write themselves without a frame. */
    private static final Map<String, Shape> BARE = Map.of(
            "TString",
            new Shape.Value(null),
            "TDatime",
            new Shape.Value(Scalar.Plain.UINT32),
            "TObject",
            new Shape.RootObject(),
            "TArrayD",
            array(Scalar.Plain.DOUBLE),
            "TArrayF",
            array(Scalar.Plain.FLOAT),
            "TArrayI",
            array(Scalar.Plain.INT32));
    /** These write themselves in another way than their streamer infos say. */
    private static final Set<String> CUSTOM =
            Set.of("TClonesArray", "TObjArray", "TList", "THashList", "TRef", "TRefArray", "TBits");

    private final StreamerInfos infos;
    private int members;

    ClassShapes(StreamerInfos infos) {
        this.infos = infos;
    }

    /** Returns a column for each number and string in a shape, named after the members on the way, and one for each part that is not read. */
    static List<Leaf> leaves(String name, Streamed branch, Shape shape) {
        List<Leaf> leaves = new ArrayList<>();
        collect(
                name.replaceFirst("\\.$", ""),
                shape,
                List.of(),
                0,
                (column, path, depth, last) -> leaves.add(
                        last instanceof Shape.Value value
                                ? new Leaf(column, branch, new MemberPath(shape, path, depth, value.scalar()), "")
                                : new Leaf(column, branch, null, ((Shape.Opaque) last).type())));
        return leaves;
    }

    /** Returns the shape of a whole object or container, with its frame. */
    Shape of(String type) {
        return of(type, 0);
    }

    /** Returns the members of a class, in the version that a branch names or else in the newest. */
    Optional<Shape.Members> membersOf(String className, long version, int checksum) {
        return membersOf(className, version, checksum, 0);
    }

    @FunctionalInterface
    private interface Found {
        void leaf(String name, List<Integer> path, int depth, Shape last);
    }

    private static void collect(String name, Shape shape, List<Integer> path, int depth, Found found) {
        if (shape instanceof Shape.Members object) {
            for (int k = 0; k < object.names().size(); k++) {
                String member = object.names().get(k);
                collect(
                        member.isEmpty() ? name : name + "." + member,
                        object.shapes().get(k),
                        Stream.concat(path.stream(), Stream.of(k)).toList(),
                        depth,
                        found);
            }
        } else if (shape instanceof Shape.Value || shape instanceof Shape.Opaque) {
            found.leaf(name, path, depth, shape);
        } else if (shape instanceof Shape.Container container) {
            collect(name, container.content(), path, depth, found);
        } else if (shape instanceof Shape.Framed framed) {
            collect(name, framed.content(), path, depth, found);
        } else if (shape instanceof Shape.Named named) {
            collect(name, named.object(), path, depth, found);
        } else {
            elementOf(shape).ifPresent(element -> collect(name, element, path, depth + 1, found));
        }
    }

    private static Optional<Shape> elementOf(Shape list) {
        return Optional.ofNullable(
                list instanceof Shape.Fixed fixed
                        ? fixed.element()
                        : list instanceof Shape.Counted counted
                                ? counted.element()
                                : list instanceof Shape.Sequence sequence
                                        ? sequence.element()
                                        : list instanceof Shape.Rest rest
                                                ? rest.element()
                                                : list instanceof Shape.Clones clones ? clones.element() : null);
    }

    private Shape of(String type, int nesting) {
        Shape bare = element(type, nesting);
        return !BARE.containsKey(type) && (bare instanceof Shape.Sequence || bare.equals(new Shape.Value(null)))
                ? new Shape.Container(bare)
                : bare;
    }

    /** Within a container, another container has no frame. */
    private Shape element(String written, int nesting) {
        String type = written.replace("std::", "").strip();
        Matcher sequence = SEQUENCE.matcher(type);
        Scalar scalar = Scalar.ofName(type);
        if (scalar != null || type.equals("string")) {
            return new Shape.Value(scalar);
        }
        if (nesting < DEEPEST && sequence.matches()) {
            Shape element = element(sequence.group(1), nesting + 1);
            return element instanceof Shape.Opaque ? new Shape.Opaque(written) : new Shape.Sequence(element);
        }
        return BARE.getOrDefault(
                type,
                membersOf(type, -1, 0, nesting).<Shape>map(Shape.Framed::new).orElse(new Shape.Opaque(written)));
    }

    private Optional<Shape.Members> membersOf(String className, long version, int checksum, int nesting) {
        long own = version < 0 ? infos.newest(className) : version;
        List<StreamerInfos.Member> described = infos.members(className, own, checksum);
        if (described == null
                || nesting >= DEEPEST
                || members > MOST_MEMBERS
                || CUSTOM.contains(className)
                || className.matches("\\w*(map|set|pair)<.*")) {
            return Optional.empty();
        }
        members += described.size();
        List<String> names = described.stream()
                .map(member -> member.isBase() ? "" : member.name())
                .toList();
        return Optional.of(new Shape.Members(
                className,
                own,
                names,
                described.stream()
                        .map(member -> member(member, names, nesting + 1))
                        .toList()));
    }

    private Shape member(StreamerInfos.Member member, List<String> names, int nesting) {
        Scalar scalar = member.code() == BITS ? Scalar.Plain.UINT32 : member.scalar();
        if (member.code() == TOBJECT) {
            return new Shape.RootObject();
        }
        if (scalar == null || member.isBase()) {
            boolean whole = member.isBase()
                    || OBJECTS.contains(member.code())
                    || member.code() == StreamerInfos.Member.TSTRING
                    || (CONTAINERS.contains(member.code()) && !member.typeName().endsWith("*"));
            return whole && member.extents().isEmpty()
                    ? of(member.isBase() ? member.name() : member.typeName().replace("*", ""), nesting)
                    : new Shape.Opaque(member.typeName());
        }
        Shape.Value value = new Shape.Value(scalar);
        if (member.code() >= StreamerInfos.Member.COUNTED) {
            int counter = names.indexOf(member.counter());
            return counter >= 0
                            && counter < names.indexOf(member.name())
                            && member.extents().isEmpty()
                    ? new Shape.Counted(counter, value)
                    : new Shape.Opaque(member.typeName());
        }
        Shape shape = value;
        for (int k = member.extents().size() - 1; k >= 0; k--) {
            Unreadable.check(member.extents().get(k) > 0, "an array has no elements");
            shape = new Shape.Fixed(member.extents().get(k), shape);
        }
        return shape;
    }

    private static Shape array(Scalar scalar) {
        return new Shape.Sequence(new Shape.Value(scalar));
    }
}
