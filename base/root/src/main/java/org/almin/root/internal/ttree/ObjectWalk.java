package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
import org.almin.api.internal.Names;
import org.almin.root.internal.file.Key;
import org.almin.root.internal.file.Unreadable;

/**
 * Walks through the objects of a branch that was not split, and notes where one member's values are. Every object on the way must end
 * where it says. A <em>step</em> is a place in the member's path, or {@link #ASIDE}, and a <em>level</em> counts the lists around.
 */
final class ObjectWalk {
    private static final String MISFIT = "an object's length does not fit its class";
    /** The step of a part that is only stepped over. */
    private static final int ASIDE = -1;
    /** Marks the version of a container whose objects are written member by member. */
    private static final int MEMBERWISE = 0x4000;
    /** The bit of a TClonesArray that says the same. */
    private static final int BYPASSES_STREAMER = 1 << 12;

    final Cells cells;
    private final MemberPath path;
    private final ByteBuffer in;

    ObjectWalk(MemberPath path, ByteBuffer in, int entries) {
        this.path = path;
        this.in = in;
        cells = new Cells(path.depth(), entries);
    }

    void entry(int from, int to) {
        in.limit(to).position(from);
        walk(path.shape(), 0, 0);
        Unreadable.check(!in.hasRemaining(), MISFIT);
    }

    private void walk(Shape shape, int step, int level) {
        if (shape instanceof Shape.Value value) {
            values(value, 1, step);
        } else if (shape instanceof Shape.Framed framed) {
            framed(framed.content(), step, level);
        } else if (shape instanceof Shape.Members members) {
            members(members, 1, false, step, level);
        } else if (shape instanceof Shape.Container container) {
            containers(container.content(), 1, step, level);
        } else if (shape instanceof Shape.Fixed fixed) {
            list(fixed.element(), fixed.length(), step, level);
        } else if (shape instanceof Shape.Sequence sequence) {
            list(sequence.element(), count(), step, level);
        } else if (shape instanceof Shape.Rest rest) {
            int count = 0;
            for (; in.hasRemaining(); count++) {
                walk(rest.element(), step, level + 1);
            }
            ends(count, step, level);
        } else if (shape instanceof Shape.Clones clones) {
            clones(clones.element(), step, level);
        } else if (shape instanceof Shape.Named named) {
            skipName(in, named.className());
            walk(named.object(), step, level);
        } else if (shape instanceof Shape.Opaque opaque) {
            stepOver(opaque.type());
        } else {
            rootObject(in);
        }
    }

    /** Steps over the name of a class and its closing zero, if the bytes start with that. */
    static void skipName(ByteBuffer in, String className) {
        if (in.get(in.position()) == className.length() && className.length() != ObjectReader.HAS_LENGTH >> 24) {
            in.position(in.position() + className.length() + 2);
        }
    }

    /** Steps over a TObject, and returns its bits. */
    static int rootObject(ByteBuffer in) {
        in.position(in.position() + Short.BYTES + Integer.BYTES); // The version and the id.
        int bits = in.getInt();
        in.position(in.position() + ((bits & ObjectReader.REFERENCED) == 0 ? 0 : Short.BYTES));
        return bits;
    }

    private void values(Shape.Value value, int count, int step) {
        Scalar scalar = value.scalar();
        if (scalar != null) {
            Unreadable.check((long) count * scalar.width() <= in.remaining(), MISFIT);
            if (step != ASIDE) {
                cells.numbers(in.position(), count, scalar.width());
            }
            in.position(in.position() + count * scalar.width());
            return;
        }
        for (int k = 0; k < count; k++) {
            int length = Key.stringLength(in);
            if (step != ASIDE) {
                cells.string(in.position(), length);
            }
            in.position(in.position() + length);
        }
    }

    private void list(Shape element, int count, int step, int level) {
        if (element instanceof Shape.Value value) {
            values(value, count, step);
        } else {
            for (int k = 0; k < count; k++) {
                walk(element, step, level + 1);
            }
        }
        ends(count, step, level);
    }

    private void ends(int count, int step, int level) {
        if (step != ASIDE) {
            cells.list(level, count);
        }
    }

    private void framed(Shape.Members members, int step, int level) {
        int end = end(members.className());
        if (step != ASIDE) {
            version(members);
            members(members, 1, false, step, level);
            Unreadable.check(in.position() == end, MISFIT);
        }
        in.position(end);
    }

    /** A class without a version of its own has 0 and then its checksum. */
    private void version(Shape.Members members) {
        int version = in.getShort();
        if (version == 0) {
            in.getInt();
        } else if (version != members.version()) {
            throw new Unreadable("it has version " + version + " of " + members.className()
                    + ", and almin reads only the newest that the file describes");
        }
    }

    /** Walks one object, or several that are written member by member. There a base class has no frame. */
    private void members(Shape.Members members, int objects, boolean memberwise, int step, int level) {
        int[] starts = new int[members.shapes().size()];
        for (int k = 0; k < starts.length; k++) {
            starts[k] = in.position();
            Shape member = members.shapes().get(k);
            int next = step != ASIDE && path.steps().get(step) == k ? step + 1 : ASIDE;
            if (member instanceof Shape.Counted counted) {
                Unreadable.check(
                        members.shapes().get(counted.counter()) instanceof Shape.Value value
                                && value.scalar() != null
                                && value.scalar().width() == Integer.BYTES,
                        "an array's counter is no int");
                for (int object = 0; object < objects; object++) {
                    int count = in.get() == 0 ? 0 : in.getInt(starts[counted.counter()] + object * Integer.BYTES);
                    Unreadable.check(count >= 0, MISFIT);
                    list(counted.element(), count, next, level);
                }
            } else if (member instanceof Shape.Container container) {
                containers(container.content(), objects, next, level);
            } else if (memberwise
                    && member instanceof Shape.Framed base
                    && members.names().get(k).isEmpty()) {
                members(base.content(), objects, true, next, level);
            } else if (memberwise
                    && member instanceof Shape.Opaque opaque
                    && opaque.type().endsWith(">")) {
                stepOver(opaque.type());
            } else {
                for (int object = 0; object < objects; object++) {
                    walk(member, next, level);
                }
            }
        }
    }

    /** Walks some containers that share a frame. */
    private void containers(Shape content, int count, int step, int level) {
        int end = end("a container");
        if (step != ASIDE) {
            boolean memberwise = (in.getShort() & MEMBERWISE) != 0;
            if (memberwise
                    && content instanceof Shape.Sequence sequence
                    && sequence.element() instanceof Shape.Framed element) {
                version(element.content());
                for (int k = 0; k < count; k++) {
                    memberwise(element.content(), count(), step, level);
                }
            } else {
                for (int k = 0; k < count; k++) {
                    walk(content, step, level);
                }
            }
            Unreadable.check(in.position() == end, MISFIT);
        }
        in.position(end);
    }

    private void memberwise(Shape.Members element, int count, int step, int level) {
        if (count > 0) {
            members(element, count, true, step, level + 1);
        }
        ends(count, step, level);
    }

    /** It has a name, the class of its objects, their number and the lowest index. Each object follows a flag, unless they are written member by member. */
    private void clones(Shape.Members element, int step, int level) {
        int end = end("TClonesArray");
        in.getShort();
        boolean memberwise = (rootObject(in) & BYPASSES_STREAMER) != 0;
        Key.string(in);
        Key.string(in);
        int count = count();
        in.getInt();
        if (memberwise) {
            memberwise(element, count, step, level);
        } else {
            int found = 0;
            for (int k = 0; k < count; k++) {
                if (in.get() != 0) {
                    framed(element, step, level + 1);
                    found++;
                }
            }
            ends(found, step, level);
        }
        Unreadable.check(in.position() == end, MISFIT);
    }

    /** A pointer is null, or refers to an earlier object, or has a length. */
    private void stepOver(String type) {
        if (type.endsWith("*") && (in.getInt(in.position()) & ObjectReader.HAS_LENGTH) == 0) {
            in.getInt();
        } else {
            in.position(end(type));
        }
    }

    private int count() {
        int count = in.getInt();
        Unreadable.check(count >= 0 && count <= in.remaining(), MISFIT);
        return count;
    }

    private int end(String type) {
        int word = in.getInt();
        if ((word & ObjectReader.HAS_LENGTH) == 0) {
            throw new Unreadable("it holds " + Names.brief(type) + " in a form that almin cannot read, or is damaged");
        }
        int length = word & ~ObjectReader.HAS_LENGTH;
        Unreadable.check(length >= 0 && length <= in.remaining(), MISFIT);
        return in.position() + length;
    }
}
