package org.almin.root.internal.file;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.api.internal.TextFile;

/** An open ROOT file. Any thread may read from it. What cannot be read is {@link Unreadable}. */
public final class RootFile implements AutoCloseable {
    /** The header adds this to ROOT's version when its positions have 64 bits. */
    private static final int WIDE = 1_000_000;

    private static final int HEADER = 64;

    /** Enough for a directory's record, up to the position of its keys. */
    private static final int DIRECTORY = 42;

    /** Directories that nest deeper than this are taken for damage, and not for a reason to overflow the stack. */
    private static final int DEEPEST = 100;

    private final String name;

    /** Unlike a channel, it is not closed for everyone when one thread is interrupted. */
    private final RandomAccessFile file;

    private final long size;
    private final Path path;
    /** The files of friend trees, which are closed with this one. All of them share the map. */
    private final Map<Path, RootFile> companions;

    /** The positions of the top directory and of the streamer infos, and the length that the file should have. */
    private record Header(long directory, long streamerInfos, long end) {}

    public RootFile(String name, Path path) throws IOException {
        this(name, path, new HashMap<>());
        companions.put(path.toRealPath(), this);
    }

    private RootFile(String name, Path path, Map<Path, RootFile> companions) throws IOException {
        this.path = path;
        this.companions = companions;
        this.name = name;
        file = new RandomAccessFile(path.toFile(), "r");
        size = file.length();
    }

    /** Returns the name of the file, for messages. */
    public String name() {
        return name;
    }

    /**
     * Opens the file of a friend tree, which is this one if it has no name. Files get moved, so a name that leads nowhere from this
     * file's folder is also sought right beside it. No address is ever fetched.
     */
    public RootFile companion(String written) {
        if (written.isEmpty()) {
            return this;
        }
        try {
            Path found = Stream.of(written, written.replaceFirst(".*[/\\\\]", ""))
                    .map(path::resolveSibling)
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElseThrow(() -> new Unreadable("there is no file " + Names.brief(written)));
            RootFile known = companions.get(found.toRealPath());
            if (known == null) {
                known = new RootFile(found.toString(), found, companions);
                companions.put(found.toRealPath(), known);
            }
            return known;
        } catch (IOException | InvalidPathException e) {
            throw new Unreadable(Names.brief(written) + " cannot be opened");
        }
    }

    /** Returns the length of the file. */
    public long size() {
        return size;
    }

    /** Returns some bytes as they are in the file. */
    public byte[] read(long position, long length) {
        Unreadable.check(position >= 0 && length >= 0, "a position or a length is negative");
        if (length > size - position) {
            throw new Unreadable("the file is cut short or damaged: it has " + size + " bytes, but " + length
                    + " are wanted from byte " + position);
        }
        byte[] bytes = new byte[Unreadable.affordable(length)];
        try {
            synchronized (file) {
                file.seek(position);
                file.readFully(bytes);
            }
        } catch (IOException e) {
            throw new Unreadable("at byte " + position + ": " + TextFile.reason(e));
        }
        return bytes;
    }

    /** Returns the unpacked object of a record, without its key. */
    public byte[] object(Key key) {
        byte[] stored = read(key.position() + key.length(), (long) key.bytes() - key.length());
        return Compression.unpack(stored, 0, stored.length, key.objectLength());
    }

    /** Returns the key of the record that describes the file's classes. */
    public Key streamerInfos() {
        return keyAt(header().streamerInfos);
    }

    /** Returns the highest cycle of each object in all directories, by its path. */
    public Map<String, Key> keys() {
        Map<String, Key> keys = new LinkedHashMap<>();
        list(header().directory, "", 0, keys, new HashSet<>());
        return keys;
    }

    private Header header() {
        ByteBuffer in = ByteBuffer.wrap(read(0, HEADER)).position(Integer.BYTES);
        boolean wide = in.getInt() >= WIDE;
        long begin = in.getInt();
        long end = Key.position(in, wide);
        Key.position(in, wide); // The list of free segments,
        in.getLong(); // its length and their number.
        long directory = begin + in.getInt();
        in.get(); // The width of positions, again.
        in.getInt(); // The compression, which each block states for itself.
        return new Header(directory, Key.position(in, wide), end);
    }

    private void list(long directory, String prefix, int depth, Map<String, Key> keys, Set<Long> seen) {
        Unreadable.check(seen.add(directory) && depth < DEEPEST, "a directory contains itself");
        ByteBuffer in = ByteBuffer.wrap(read(directory, Math.max(0, Math.min(DIRECTORY, size - directory))));
        boolean wide = in.getShort() > Key.WIDE;
        in.getLong(); // Two dates.
        int keyBytes = in.getInt();
        in.getInt(); // The length of the name.

        Key.position(in, wide); // This directory.
        Key.position(in, wide); // Its parent.
        long position = Key.position(in, wide);
        if (position == 0) {
            if (depth == 0) {
                throw new Unreadable("the program that wrote it did not close it; ROOT's hadd may recover it");
            }
            return;
        }
        Key list = keyAt(position);
        // Some writers have too short a length in the list's own key.
        in = ByteBuffer.wrap(read(
                position + list.length(), Math.max(list.bytes(), Math.min(keyBytes, size - position)) - list.length()));
        Map<String, Key> newest = new LinkedHashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            Key key = Key.read(in);
            newest.merge(key.name(), key, (one, other) -> other.cycle() > one.cycle() ? other : one);
        }
        for (Key key : newest.values()) {
            if (key.className().equals("TDirectory") || key.className().equals("TDirectoryFile")) {
                list(key.position() + key.length(), prefix + key.name() + "/", depth + 1, keys, seen);
            } else {
                keys.put(prefix + key.name(), key);
            }
        }
    }

    private Key keyAt(long position) {
        long end = header().end;
        if (position >= size && end > size) {
            throw new Unreadable("the file is cut short: it has " + size + " of its " + end + " bytes");
        }
        int bytes = ByteBuffer.wrap(read(position, Integer.BYTES)).getInt();
        return Key.read(ByteBuffer.wrap(read(position, Math.min(bytes, Short.MAX_VALUE))));
    }

    @Override
    public void close() {
        companions.values().forEach(RootFile::closeAlone);
    }

    private void closeAlone() {
        try {
            file.close();
        } catch (IOException e) {
            // Nothing is lost when a file that was only read cannot be closed.
        }
    }
}
