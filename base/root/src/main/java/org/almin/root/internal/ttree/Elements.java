package org.almin.root.internal.ttree;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lays out a TBranchElement: a whole vector or string, one member of a split object, or a split collection's size. */
final class Elements {

    /** ROOT puts an array's extents into its branch's name, where they would read as an index. */
    private static final Pattern EXTENTS = Pattern.compile("(\\[\\w*+])++$");

    /** The types of branch that hold the size of a split TClonesArray and of a split vector. */
    private static final Set<Long> SIZES = Set.of(3L, 4L);

    /** The types of branch that hold one member of all objects in those. */
    private static final Set<Long> MEMBERS = Set.of(31L, 41L);

    /** The type of a branch whose whole object has been written by its own streamer, and so has a frame. */
    private static final long STREAMED = -1;

    /** The length and version before a container. */
    private static final int FRAME = 6;

    /** Lists that nest deeper are not read, which bounds the work for a type's name. */
    private static final int DEEPEST = 8;

    private Elements() {}

    /** Returns the branch's column, or none if it only holds other branches. */
    static List<Leaf> of(Streamed branch, StreamerInfos infos) {
        String name = EXTENTS.matcher(branch.text("fName")).replaceFirst("");
        long type = branch.number("fType");
        if (SIZES.contains(type)) {
            return List.of(new Leaf(name, branch, Layout.alone(0, List.of(), Scalar.Plain.INT32), "int"));
        }
        if (!branch.items("fBranches").isEmpty()) {
            return List.of();
        }
        String className = branch.text("fClassName");
        long id = branch.number("fID");
        if (id < 0) {
            Layout plain = container(className, new ArrayList<>(), false);
            return plain != null
                    ? List.of(new Leaf(name, branch, plain, className))
                    : ClassShapes.leaves(name, branch, whole(branch, new ClassShapes(infos)));
        }
        List<StreamerInfos.Member> members = infos.members(
                className,
                branch.number("fClassVersion"),
                branch.has("fCheckSum") ? (int) branch.number("fCheckSum") : 0);
        if (members == null || id >= members.size()) {
            return List.of(
                    new Leaf(name, branch, null, "a member of " + className + " that the file does not describe"));
        }
        StreamerInfos.Member member = members.get((int) id);
        Layout layout = layout(member, MEMBERS.contains(type));
        if (layout == null && !member.isBase() && member.extents().isEmpty()) {
            Shape shape = new ClassShapes(infos).of(member.typeName());
            if (shape instanceof Shape.Framed && ClassShapes.OBJECTS.contains(member.code())) {
                return ClassShapes.leaves(name, branch, MEMBERS.contains(type) ? new Shape.Rest(shape) : shape);
            }
            if (shape instanceof Shape.Container && !MEMBERS.contains(type)) {
                return ClassShapes.leaves(name, branch, shape);
            }
        }
        return List.of(new Leaf(
                name, branch, layout, member.isBase() ? member.name() : member.typeName() + " in " + className));
    }

    private static Shape whole(Streamed branch, ClassShapes shapes) {
        String className = branch.text("fClassName");
        Shape unread = new Shape.Opaque(className);
        if (className.equals("TClonesArray")) {
            return shapes.membersOf(branch.has("fClonesName") ? branch.text("fClonesName") : "", -1, 0)
                    .<Shape>map(Shape.Clones::new)
                    .orElse(unread);
        }
        Shape shape = shapes.of(className);
        return shape instanceof Shape.Framed && branch.number("fType") != STREAMED
                ? shapes.membersOf(
                                className,
                                branch.number("fClassVersion"),
                                branch.has("fCheckSum") ? (int) branch.number("fCheckSum") : 0)
                        .map(Shape.class::cast)
                        .orElse(unread)
                : shape;
    }

    private static @Nullable Layout layout(StreamerInfos.Member member, boolean inCollection) {
        List<Integer> extents = new ArrayList<>(inCollection ? List.of(Layout.REST) : List.of());
        extents.addAll(member.extents());
        if (member.extents().stream().anyMatch(extent -> extent < 1)) {
            return null;
        }
        Scalar scalar = member.scalar();
        if (scalar != null && member.code() >= StreamerInfos.Member.COUNTED) {
            // A flag says whether there is an array, and the entry's length how long it is.
            return extents.isEmpty() ? Layout.alone(1, List.of(Layout.REST), scalar) : null;
        }
        if (scalar != null || member.code() == StreamerInfos.Member.TSTRING) {
            return Layout.alone(0, extents, scalar);
        }
        return member.typeName().startsWith("TString") ? null : container(member.typeName(), extents, true);
    }

    /** Lays out a string, or sequences of numbers or strings. A string has a frame only as a member. */
    private static @Nullable Layout container(String typeName, List<Integer> extents, boolean isMember) {
        String inner = typeName.replace("std::", "");
        for (Matcher sequence = ClassShapes.SEQUENCE.matcher(inner);
                extents.size() < DEEPEST && sequence.matches();
                sequence = ClassShapes.SEQUENCE.matcher(inner)) {
            extents.add(Layout.STATED);
            inner = sequence.group(1);
        }
        boolean isSequence = extents.contains(Layout.STATED);
        if (inner.equals("string") || inner.equals("TString")) {
            return Layout.alone(isSequence || isMember ? FRAME : 0, extents, null);
        }
        Scalar scalar = Scalar.ofName(inner);
        return scalar != null && isSequence ? Layout.alone(FRAME, extents, scalar) : null;
    }
}
