package org.almin.tables.internal;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.util.Native;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.util.Objects;

/** Decompresses Zstandard's frames. The reference library is nearly three times as fast as the one in Java, which serves where it cannot be loaded. */
public final class Zstandard {
    private static final boolean NATIVE = loads();

    /** Its tables are too large to make anew for each call. */
    private static final ThreadLocal<ZstdDecompressor> IN_JAVA = ThreadLocal.withInitial(ZstdDecompressor::new);

    private Zstandard() {}

    /** Returns how many bytes it has written, or throws a {@link RuntimeException} if the frames are damaged or need more room. */
    public static int decompress(byte[] in, int from, int length, byte[] out, int at, int room) {
        Objects.checkFromIndexSize(from, length, in.length);
        Objects.checkFromIndexSize(at, room, out.length);
        return NATIVE
                ? Math.toIntExact(Zstd.decompressByteArray(out, at, room, in, from, length))
                : IN_JAVA.get().decompress(in, from, length, out, at, room);
    }

    /** It fails on a rare platform, or where the folder for temporary files may hold no programs. */
    private static boolean loads() {
        try {
            Native.load();
            return true;
        } catch (LinkageError | RuntimeException e) {
            return false;
        }
    }
}
