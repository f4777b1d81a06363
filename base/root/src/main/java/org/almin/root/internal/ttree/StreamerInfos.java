package org.almin.root.internal.ttree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.almin.root.internal.file.RootFile;
import org.jspecify.annotations.Nullable;

/** The file's own description of its classes: for each version of each, the members in the order they are stored. */
final class StreamerInfos {
    static final StreamerInfos NONE = new StreamerInfos();

    /**
     * A member or a base class.
     *
     * @param name the name of the member or base class
     * @param comment the comment in the source, which holds the range of a Double32_t
     * @param code how it is stored
     * @param typeName its type in C++
     * @param extents the dimensions of a fixed array, and otherwise empty
     * @param counter the member that holds the length of a counted array, or an empty string
     * @param isBase whether it is a base class
     */
    record Member(
            String name,
            String comment,
            int code,
            String typeName,
            List<Integer> extents,
            String counter,
            boolean isBase) {
        /** Added to a number's code for an array of fixed length. */
        static final int FIXED = 20;

        /** Added to a number's code for an array whose length is in another member. */
        static final int COUNTED = 40;

        /** The codes from here on are not numbers. */
        static final int OBJECTS = 60;

        static final int TSTRING = 65;

        /** Returns the type of a number or of an array's numbers. */
        @Nullable
        Scalar scalar() {
            return code < OBJECTS ? Scalar.ofCode(code % FIXED, comment) : null;
        }

        int length() {
            return extents.stream().reduce(1, Math::multiplyExact);
        }
    }

    private record Info(long version, int checksum, List<Member> members) {}

    private final Map<String, List<Info>> classes = new HashMap<>();

    private StreamerInfos() {}

    static StreamerInfos of(RootFile file) {
        StreamerInfos infos = new StreamerInfos();
        for (Streamed info : ObjectReader.read(file, file.streamerInfos(), NONE).items()) {
            if (info.className().equals("TStreamerInfo")) {
                List<Member> members = info.items("fElements").stream()
                        .map(StreamerInfos::member)
                        .toList();
                infos.classes
                        .computeIfAbsent(key(info.text("fName")), name -> new ArrayList<>())
                        .add(new Info(info.number("fClassVersion"), (int) info.number("fCheckSum"), members));
            }
        }
        return infos;
    }

    private static Member member(Streamed element) {
        return new Member(
                element.text("fName"),
                element.text("fTitle"),
                (int) element.number("fType"),
                element.text("fTypeName"),
                Arrays.stream(element.numbers("fMaxIndex"))
                        .limit(element.number("fArrayDim"))
                        .mapToObj(extent -> (int) extent)
                        .toList(),
                element.has("fCountName") ? element.text("fCountName") : "",
                element.className().equals("TStreamerBase"));
    }

    /** Returns the highest version of a class that is described, or -1. */
    long newest(String className) {
        return classes.getOrDefault(key(className), List.of()).stream()
                .mapToLong(Info::version)
                .max()
                .orElse(-1);
    }

    /** A name may have a blank between its closing brackets or not. */
    private static String key(String className) {
        return className.replace(" >", ">");
    }

    /** Returns the members of a class, known by its checksum or else by its version. */
    @Nullable
    List<Member> members(String className, long version, int checksum) {
        List<Member> found = null;
        for (Info info : classes.getOrDefault(key(className), List.of())) {
            if (checksum != 0 && info.checksum == checksum) {
                return info.members;
            }
            if (info.version == version && found == null) {
                found = info.members;
            }
        }
        return found;
    }
}
