package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.almin.root.internal.file.Key;
import org.almin.root.internal.file.RootFile;
import org.almin.root.internal.file.Unreadable;
import org.jspecify.annotations.Nullable;

/**
 * Reads the record of a tree, or that of the streamer infos. Trees, branches and leaves are read as the streamer infos
 * describe them, the few classes that those rest on by their fixed layout, and all else is passed over by its length.
 */
final class ObjectReader {
    /** Marks the word before an object as its length. */
    static final int HAS_LENGTH = 0x40000000;

    /** The tag that a class's name follows. Any other negative tag points back to such a one. */
    private static final int NEW_CLASS = -1;

    /** A tag is a position plus this, which keeps it apart from null. */
    private static final int TAG_OFFSET = 2;

    /** The bit of a TObject that says that two more bytes follow. */
    static final int REFERENCED = 1 << 4;

    /** A level of a split object takes three; no real tree comes near this, and the stack holds it. */
    static final int DEEPEST = 200;

    /** The most dimensions that a member can have. */
    private static final int DIMENSIONS = 5;

    /** Before this version, the flag of a branch's fBasketSeek is 2 if the positions have 64 bits. */
    private static final int WIDE_BRANCH = 10;

    /** The codes of members that are pointers which may be null. */
    private static final Set<Integer> POINTERS = Set.of(64, 69);

    private static final Set<String> DESCRIBED =
            Set.of("TTree", "TNtuple", "TNtupleD", "TBranch", "TBranchElement", "TBranchObject", "TBranchSTL", "TLeaf");

    /** The version of an object, and where it ends, or -1 if it does not say. */
    private record Frame(int version, int end) {}

    private final ByteBuffer in;
    private final int keyLength;
    private final StreamerInfos infos;
    private final Map<Integer, Streamed> tagged = new HashMap<>();
    private int depth;

    private ObjectReader(ByteBuffer in, int keyLength, StreamerInfos infos) {
        this.in = in;
        this.keyLength = keyLength;
        this.infos = infos;
    }

    static Streamed read(RootFile file, Key key, StreamerInfos infos) {
        return new ObjectReader(ByteBuffer.wrap(file.object(key)), key.length(), infos).inline(key.className());
    }

    private Streamed inline(String className) {
        Streamed object = new Streamed(className);
        fill(object, className);
        return object;
    }

    /** Reads a pointer: null, a tag of an earlier object, or a class and a new object. */
    private @Nullable Streamed pointer() {
        int start = in.position();
        int first = in.getInt();
        if (first < HAS_LENGTH) {
            Unreadable.check(first >= 0, "an object does not state its length");
            return tagged.get(first);
        }
        int end = end(first);
        if (end - in.position() == Integer.BYTES && in.getInt(in.position()) >= 0) {
            return tagged.get(in.getInt()); // go-hep gives a tag a length too.
        }

        Streamed object = new Streamed(className());
        tagged.put(start + keyLength + TAG_OFFSET, object);
        if (object.className().equals("TBasket")) {
            object.put(Branch.BYTES, in.slice(in.position(), end - in.position()));
        } else if (isKnown(object.className())) {
            fill(object, object.className());
        }
        leave(end);
        return object;
    }

    /** The name is read where the tag points, since that may be within an object that was passed over. */
    private String className() {
        int tag = in.getInt();
        ByteBuffer name = in;
        if (tag != NEW_CLASS) {
            name = in.duplicate().position((tag & Integer.MAX_VALUE) - keyLength - TAG_OFFSET);
            Unreadable.check(name.getInt() == NEW_CLASS, "an object's class is missing");
        }
        StringBuilder text = new StringBuilder();
        for (byte next = name.get(); next != 0; next = name.get()) {
            text.append((char) next);
        }
        return text.toString();
    }

    private static boolean isKnown(String className) {
        return DESCRIBED.contains(className)
                || className.startsWith("TLeaf")
                || className.startsWith("TStreamer")
                || Set.of("TObjArray", "TList", "TFriendElement").contains(className);
    }

    /** Reads the part of an object that belongs to a class, which is its own or a base. */
    private void fill(Streamed object, String className) {
        Unreadable.check(++depth < DEEPEST, "objects nest without end");
        Frame frame = frame();
        switch (className) {
            case "TObject" -> {
                in.getInt(); // The id.
                skip((in.getInt() & REFERENCED) == 0 ? 0 : Short.BYTES);
            }
            case "TNamed" -> {
                fill(object, "TObject");
                object.put("fName", Key.string(in));
                object.put("fTitle", Key.string(in));
            }
            case "TList", "TObjArray" -> collection(object, className.equals("TList"));
            case "TStreamerInfo" -> {
                fill(object, "TNamed");
                integers(object, "fCheckSum", "fClassVersion");
                object.put("fElements", pointer());
            }
            case "TStreamerElement" -> {
                fill(object, "TNamed");
                integers(object, "fType", "fSize", "fArrayLength", "fArrayDim");
                object.put("fMaxIndex", array(Scalar.Plain.INT32, frame.version == 1 ? in.getInt() : DIMENSIONS));
                object.put("fTypeName", Key.string(in));
            }
            case "TStreamerBasicPointer" -> {
                fill(object, "TStreamerElement");
                integers(object, "fCountVersion");
                object.put("fCountName", Key.string(in));
            }
            case "TFriendElement" -> {
                fill(object, "TNamed");
                object.put("fTreeName", Key.string(in));
            }
            case "TStreamerSTLstring" -> fill(object, "TStreamerSTL");
            default -> other(object, className, frame);
        }
        if (frame.end >= 0) {
            leave(frame.end);
        }
        depth--;
    }

    private void other(Streamed object, String className, Frame frame) {
        Unreadable.check(frame.end >= 0, "an object does not state its length");
        if (className.equals("TLeaf") && infos.members(className, frame.version, 0) == null) {
            plainLeaf(object);
        } else if (DESCRIBED.contains(className)) {
            described(object, className, frame.version);
        } else if (className.startsWith("TLeaf")) {
            fill(object, "TLeaf");
        } else if (className.startsWith("TStreamer")) {
            fill(object, "TStreamerElement");
        }
    }

    /** Some writers do not describe TLeaf, whose members have never changed. */
    private void plainLeaf(Streamed object) {
        fill(object, "TNamed");
        integers(object, "fLen", "fLenType", "fOffset");
        object.put("fIsRange", (long) in.get());
        object.put("fIsUnsigned", (long) in.get());
        object.put("fLeafCount", pointer());
    }

    private void collection(Streamed object, boolean isList) {
        fill(object, "TObject");
        Key.string(in); // The name.
        int size = in.getInt();
        skip(isList ? 0 : Integer.BYTES); // The lowest index.
        Unreadable.check(size >= 0 && size <= in.remaining() / Integer.BYTES, "a list is longer than its record");
        @Nullable Streamed[] items = new Streamed[size];
        for (int i = 0; i < size; i++) {
            items[i] = pointer();
            if (isList) {
                Key.string(in); // How to draw it.
            }
        }
        object.put(Streamed.ITEMS, items);
    }

    private void described(Streamed object, String className, int version) {
        List<StreamerInfos.Member> members = infos.members(className, version, 0);
        if (members == null) {
            throw new Unreadable("the file does not describe version " + version + " of " + className);
        }
        for (StreamerInfos.Member member : members) {
            if (className.equals("TTree") && member.name().equals("fLeaves")) {
                leave(frame().end); // The branches have had them.
            } else if (member.isBase()) {
                fill(object, member.name());
            } else if (className.equals("TBranch")
                    && version < WIDE_BRANCH
                    && member.name().equals("fBasketSeek")) {
                byte flag = in.get();
                object.put(
                        member.name(),
                        array(
                                flag == 2 ? Scalar.Plain.INT64 : Scalar.Plain.INT32,
                                flag == 0 ? 0 : object.number(member.counter())));
            } else {
                object.put(member.name(), value(object, member));
            }
            if (className.equals("TTree") && member.name().equals("fFriends")) {
                return; // The user's own objects follow.
            }
        }
    }

    private @Nullable Object value(Streamed owner, StreamerInfos.Member member) {
        Scalar scalar = member.scalar();
        if (scalar == null) {
            if (member.code() == StreamerInfos.Member.TSTRING) {
                return Key.string(in);
            }
            if (member.typeName().matches("TArray[DI]")) {
                return array(member.typeName().endsWith("D") ? Scalar.Plain.DOUBLE : Scalar.Plain.INT32, in.getInt());
            }
            return POINTERS.contains(member.code()) ? pointer() : inline(member.typeName());
        }
        if (member.code() >= StreamerInfos.Member.COUNTED) {
            return array(scalar, in.get() == 0 ? 0 : owner.number(member.counter()));
        }
        if (member.code() >= StreamerInfos.Member.FIXED) {
            return array(scalar, member.length());
        }
        skip(scalar.width());
        return scalar.integer(in, in.position() - scalar.width());
    }

    private void integers(Streamed object, String... members) {
        for (String member : members) {
            object.put(member, (long) in.getInt());
        }
    }

    private Streamed.Array array(Scalar type, long length) {
        Unreadable.check(length >= 0 && length <= in.remaining() / type.width(), "an array is longer than its record");
        ByteBuffer bytes = in.slice(in.position(), (int) length * type.width());
        skip(bytes.limit());
        return new Streamed.Array(type, bytes);
    }

    private Frame frame() {
        int end = (in.getInt(in.position()) & HAS_LENGTH) == 0 ? -1 : end(in.getInt());
        return new Frame(in.getShort(), end);
    }

    private int end(int word) {
        int length = word & ~HAS_LENGTH;
        Unreadable.check(length >= 0 && length <= in.remaining(), "an object is longer than its record");
        return in.position() + length;
    }

    private void leave(int end) {
        Unreadable.check(in.position() <= end, "an object is longer than it says");
        in.position(end);
    }

    private void skip(int bytes) {
        in.position(in.position() + bytes);
    }
}
