package org.almin.root.internal.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * A ROOT file that is being written, with one directory and one object in it. Every offset has 64 bits, so that a file
 * above 2 GB is written like any other. The same content gives the same bytes: no record has the time of day.
 */
final class Container implements Closeable {
    private static final int BEGIN = 100;
    /** ROOT 6.20, the first with zstd; the million marks offsets of 64 bits. */
    private static final int FILE_VERSION = 1_062_004;
    /** Is added to the version of a key, a directory or a free segment whose offsets have 64 bits. */
    private static final int WIDE = 1000;
    /** 1 January 1995, where ROOT's calendar starts. */
    private static final int DATE = 1 << 22 | 1 << 17;
    /** The free segment at the end must reach beyond it; this is how far ROOT's own does in an empty file. */
    private static final long FREE_BYTES = 2_000_000_000;

    private static final Key DIRECTORY = new Key("TFile", "almin.root", "", 0);
    private static final Key INFOS = new Key("TList", "StreamerInfo", "", 0);

    /**
     * The header of a record.
     *
     * @param extra the number of bytes that the class adds to it
     */
    record Key(String className, String name, String title, int extra) {
        int length() {
            return head(0, 0, 0, 0).size() + extra;
        }

        private Sink head(int total, int plain, int length, long position) {
            return new Sink()
                    .int32(total)
                    .int16(WIDE + 4)
                    .int32(plain, DATE)
                    .int16(length, 1)
                    .int64(position, position == BEGIN ? 0 : BEGIN)
                    .string(className)
                    .string(name)
                    .string(title);
        }
    }

    /** Where a record is, and its size with the key as stored and when decompressed. */
    record Place(long position, int stored, int plain) {
        static final Place NONE = new Place(0, 0, 0);

        long end() {
            return position + stored;
        }
    }

    private final RandomAccessFile file;
    private long end;

    Container(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
        end = (long) BEGIN + DIRECTORY.length() + directory(Place.NONE, new UUID(0, 0)).length;
    }

    long end() {
        return end;
    }

    /** Takes back everything from a position on. */
    void truncate(long position) throws IOException {
        end = position;
        file.setLength(Math.min(position, file.length()));
    }

    Place append(Key key, byte[] extra, List<Payload> parts) throws IOException {
        return append(key, extra, Payload.length(parts), Payload.stored(parts));
    }

    /** Adds the file's object and all that leads a reader to it. */
    void finish(Key key, Consumer<Sink> object) throws IOException {
        Payload payload = serialized(key, object);
        UUID id = UUID.nameUUIDFromBytes(payload.plain());
        Place place = append(key, new byte[0], List.of(payload));
        Place infos = append(INFOS, new byte[0], List.of(serialized(INFOS, StreamerInfoWriter::write)));
        Place keys = appendPlain(new Sink().int32(1).bytes(head(key, place)).toArray());
        long last = end + DIRECTORY.length() + freeSegment(0).length;
        Place free = appendPlain(freeSegment(last));
        end = BEGIN;
        appendPlain(directory(keys, id));
        end = last;
        file.seek(0);
        file.write(new Sink()
                .bytes("root".getBytes(StandardCharsets.US_ASCII))
                .int32(FILE_VERSION, BEGIN)
                .int64(last, free.position())
                .int32(free.stored(), 1, nameBytes())
                .int8(Long.BYTES)
                .int32(Payload.SETTING)
                .int64(infos.position())
                .int32(infos.stored())
                .int16(1)
                .int64(id.getMostSignificantBits(), id.getLeastSignificantBits())
                .toArray());
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private Place appendPlain(byte[] bytes) throws IOException {
        return append(DIRECTORY, new byte[0], bytes.length, bytes);
    }

    private Place append(Key key, byte[] extra, int plain, byte[] stored) throws IOException {
        Place place = new Place(end, key.length() + stored.length, key.length() + plain);
        file.seek(end);
        file.write(new Sink().bytes(head(key, place)).bytes(extra).toArray());
        file.write(stored);
        end = place.end();
        return place;
    }

    private static byte[] head(Key key, Place place) {
        return key.head(place.stored(), place.plain() - key.length(), key.length(), place.position())
                .toArray();
    }

    private static Payload serialized(Key key, Consumer<Sink> object) {
        Sink sink = new Sink(key.length());
        object.accept(sink);
        return Payload.of(sink.toArray());
    }

    private static byte[] freeSegment(long first) {
        return new Sink().int16(WIDE + 1).int64(first, first + FREE_BYTES).toArray();
    }

    private static Sink names() {
        return new Sink().string(DIRECTORY.name()).string(DIRECTORY.title());
    }

    private static int nameBytes() {
        return DIRECTORY.length() + names().size();
    }

    private static byte[] directory(Place keys, UUID id) {
        return names().int16(WIDE + 5)
                .int32(DATE, DATE, keys.stored(), nameBytes())
                .int64(BEGIN, 0, keys.position())
                .int16(1)
                .int64(id.getMostSignificantBits(), id.getLeastSignificantBits())
                .toArray();
    }
}
