package org.almin.root.internal.write;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes the record that describes the classes of a flat tree, from the table in streamer-infos.txt. */
final class StreamerInfoWriter {
    private record Info(String name, int version, int checksum, List<Member> members) {}

    private record Member(String name, int code, int size, String type, String counter) {
        boolean isBase() {
            return type.equals("BASE");
        }

        String elementClass() {
            return switch (code) {
                case 0, 66, 67 -> "TStreamerBase";
                case 61 -> "TStreamerObject";
                case 62 -> "TStreamerObjectAny";
                case 64 -> "TStreamerObjectPointer";
                case 65 -> "TStreamerString";
                default -> counter.isEmpty() ? "TStreamerBasicType" : "TStreamerBasicPointer";
            };
        }
    }

    private final Map<String, Info> infos = new LinkedHashMap<>();
    private final Sink sink;

    private StreamerInfoWriter(Sink sink) {
        this.sink = sink;
        List<Member> members = new ArrayList<>();
        for (String line : table().lines().filter(text -> !text.startsWith("#")).toList()) {
            List<String> cells = List.of(line.strip().split(", ", -1));
            String name = cells.get(0);
            int number = Integer.parseInt(cells.get(1));
            if (line.startsWith(" ")) {
                String counter = cells.size() > 4 ? cells.get(4) : "";
                members.add(new Member(name, number, Integer.parseInt(cells.get(2)), cells.get(3), counter));
            } else {
                members = new ArrayList<>();
                infos.put(name, new Info(name, number, Integer.parseUnsignedInt(cells.get(2), 16), members));
            }
        }
    }

    static void write(Sink sink) {
        sink.object(5, new StreamerInfoWriter(sink)::list);
    }

    private static String table() {
        try (InputStream stream = StreamerInfoWriter.class.getResourceAsStream("streamer-infos.txt")) {
            return new String(Objects.requireNonNull(stream).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A TList has an option, here an empty one, after each item. */
    private void list() {
        sink.base().string("").int32(infos.size());
        for (Info info : infos.values()) {
            sink.pointer("TStreamerInfo", 9, () -> info(info));
            sink.string("");
        }
    }

    private void info(Info info) {
        sink.named(info.name, "").int32(info.checksum, info.version).pointer("TObjArray", 3, () -> {
            sink.arrayHead(info.members.size());
            for (Member member : info.members) {
                sink.pointer(member.elementClass(), member.isBase() ? 3 : 2, () -> member(info, member));
            }
        });
    }

    /** A base class keeps its checksum in the second of the five array dimensions. */
    private void member(Info owner, Member member) {
        Info base = member.isBase() ? infos.get(member.name) : null;
        String title = member.counter.isEmpty() ? "" : "[" + member.counter + "]";
        sink.object(
                4,
                () -> sink.named(member.name, title)
                        .int32(member.code, member.size, 0, 0)
                        .int32(0, base == null ? 0 : base.checksum, 0, 0, 0)
                        .string(member.type));
        if (base != null) {
            sink.int32(base.version);
        } else if (!member.counter.isEmpty()) {
            sink.int32(owner.version).string(member.counter).string(owner.name);
        }
    }
}
