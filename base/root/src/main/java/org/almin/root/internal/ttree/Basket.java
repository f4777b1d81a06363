package org.almin.root.internal.ttree;

import java.nio.ByteBuffer;
import org.almin.root.internal.file.Compression;
import org.almin.root.internal.file.Key;
import org.almin.root.internal.file.Unreadable;
import org.jspecify.annotations.Nullable;

/**
 * The unpacked bytes of some entries of a branch.
 *
 * @param bytes the entries, one after another
 * @param entries their number
 * @param offsets where each starts, and the last ends; or null if all have one length, or a counter must tell
 */
record Basket(ByteBuffer bytes, int entries, int @Nullable [] offsets) {
    /** Added to the flag if the offsets are left out, since a counter gives them. */
    private static final int NO_OFFSETS = 80;

    /** Added to the flag of an embedded basket if a second array follows the offsets. */
    private static final int DISPLACED = 40;

    /** Added to the flag of an embedded basket if each offset has a displacement in its high byte. */
    private static final int MASKED = 20;

    /** What a basket's key has beyond any other key. If it {@code hasSizes}, they stand in place of offsets. */
    private record Header(Key key, boolean hasSizes, int entries, int length, int flag) {
        static Header read(ByteBuffer in, long expected) {
            Key key = Key.read(in);
            Unreadable.check(key.className().equals("TBasket"), "there is no basket where one should be");
            in.getShort(); // The version.
            in.getInt(); // The size of the writer's buffer.
            int features = in.getInt() < 0 ? in.get() : 0;
            if ((features & ~1) != 0) {
                throw new Unreadable("its baskets use a feature that almin does not know");
            }
            Header header = new Header(key, features == 1, in.getInt(), in.getInt() - key.length(), in.get());
            Unreadable.check(header.entries == expected, "a basket has the wrong number of entries");
            return header;
        }
    }

    /** Unpacks a basket that is a record of its own. The entries may be followed by a list of offsets that is empty. */
    static Basket ofRecord(byte[] record, long entries) {
        Header header = Header.read(ByteBuffer.wrap(record), entries);
        Key key = header.key;
        Unreadable.check(key.bytes() == record.length, "a basket has the wrong length");
        ByteBuffer in = ByteBuffer.wrap(Compression.unpack(record, key.length(), record.length, key.objectLength()));
        in.position(header.length);
        return new Basket(
                in.slice(0, header.length),
                header.entries,
                in.hasRemaining() && in.getInt(in.position()) != 0 ? offsets(in, header, header.hasSizes) : null);
    }

    /** Reads a basket that was not yet full, and so was stored within the tree's record. */
    static Basket ofEmbedded(ByteBuffer in, long entries) {
        Header header = Header.read(in, entries);
        int[] offsets = null;
        // The last digit of the flag is 1 with offsets, and 2 without.
        if (header.flag < NO_OFFSETS && header.flag % 10 == 1) {
            offsets = offsets(in, header, false);
            if (header.flag > DISPLACED) {
                int length = Math.multiplyExact(in.getInt(), Integer.BYTES);
                in.position(in.position() + length);
            }
        }
        return new Basket(in.slice(in.position() + header.key.length(), header.length), header.entries, offsets);
    }

    private static int[] offsets(ByteBuffer in, Header header, boolean areSizes) {
        int count = in.getInt();
        Unreadable.check(
                count >= header.entries && count <= in.remaining() / Integer.BYTES, "a basket's offsets are cut short");
        int[] offsets = new int[header.entries + 1];
        in.asIntBuffer().get(offsets, 0, header.entries);
        in.position(in.position() + count * Integer.BYTES);
        int mask = header.flag > MASKED && header.flag < DISPLACED ? 0xffffff : -1;
        int keyLength = header.key.length();
        int last = 0;
        for (int i = 0; i < header.entries; i++) {
            int offset = areSizes ? last + offsets[i] : (offsets[i] & mask) - keyLength;
            Unreadable.check(offset >= last && offset <= header.length, "a basket's offsets are out of order");
            offsets[i] = offset;
            last = offset;
        }
        // Only the zeros that let a small basket be compressed may stand before it.
        Unreadable.check(
                offsets[0] == 0 || (!areSizes && in.slice(0, offsets[0]).equals(ByteBuffer.allocate(offsets[0]))),
                "a basket's first entry is out of place");
        offsets[header.entries] = header.length;
        return offsets;
    }

    /** Returns the length of each entry, for a basket without offsets. */
    int stride() {
        Unreadable.check(bytes.limit() % entries == 0, "a basket's entries differ in length");
        return bytes.limit() / entries;
    }
}
