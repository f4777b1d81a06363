package org.almin.tables;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import org.almin.api.internal.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file for a {@link Format}: unpacked if gzipped, and in UTF-8 if they were in UTF-16 or UTF-32.
 *
 * @since 1.1
 */
public final class Input implements AutoCloseable {
    /** The name that stands for standard input. */
    public static final String STANDARD = "-";

    private static final int HEAD = 1 << 16;

    /** By how much gzip shrinks a table of numbers. */
    private static final double PACKING = 2.2;

    private final String name;
    private final long size;
    private InputStream stream = InputStream.nullInputStream();
    private byte[] head = {};
    private int headRead;
    private boolean plainFile;
    private @Nullable IOException failure;
    private volatile long consumed;

    Input(String file) {
        boolean piped = file.equals(STANDARD);
        name = piped ? "standard input" : file;
        try {
            plainFile = !piped && Files.isRegularFile(Path.of(file));
            size = plainFile ? Files.size(Path.of(file)) : 0;
            stream = new Counted(piped ? System.in : Files.newInputStream(Path.of(file)));
            peek();
            if (head.length > 1 && head[0] == 0x1f && head[1] == (byte) 0x8b) {
                wrap(WholeGzip.of(rest(), HEAD));
            }
            Optional<Charset> wide = TextFile.wideCharset(head);
            if (wide.isPresent()) {
                wrap(new Transcoded(new InputStreamReader(rest(), wide.get())));
            }
            if (head.length == 0 && failure != null) {
                throw failure;
            }
        } catch (IOException e) {
            close();
            throw new IllegalArgumentException(name + ": " + TextFile.reason(e), e);
        }
    }

    /** Returns the name of the file, for messages. */
    public String name() {
        return name;
    }

    /** Closes the stream and returns the file, for a format that must jump about in it. Its name is for the message. */
    public Path file(String format) {
        if (!plainFile) {
            throw new IllegalArgumentException(
                    name + ": " + format + " is read from its end, so it must be a plain file, not gzipped or piped");
        }
        close();
        return Path.of(name);
    }

    /** Returns up to 64 kB from the start, one character for each byte, without a byte-order mark. */
    public String head() {
        return new String(head, StandardCharsets.ISO_8859_1).replace("\u00ef\u00bb\u00bf", "");
    }

    /** Tells whether the whole file has nothing but blanks and line breaks. */
    boolean isBlank() {
        return head.length < HEAD && failure == null && head().isBlank();
    }

    /** Returns the share of the file that has been read, or NaN if its size is not known. */
    public double progress() {
        return size > 0 ? (double) consumed / size : Double.NaN;
    }

    /** Returns roughly how many records of some length the file holds, if its size is known. */
    public OptionalLong holds(double bytesEach) {
        return size > 0
                ? OptionalLong.of(Math.round(size * (plainFile ? 1 : PACKING) / bytesEach))
                : OptionalLong.empty();
    }

    /** Reads like a stream. A failure comes only after all the bytes before it. */
    public int read(byte[] into, int from, int most) throws IOException {
        if (headRead < head.length) {
            int count = Math.min(most, head.length - headRead);
            System.arraycopy(head, headRead, into, from, count);
            headRead += count;
            return count;
        }
        if (failure != null) {
            throw failure;
        }
        return stream.read(into, from, most);
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            // Nothing is lost when a file that was only read cannot be closed.
            failure = e;
        }
    }

    private void wrap(InputStream outer) {
        stream = outer;
        plainFile = false;
        peek();
    }

    private InputStream rest() {
        return new SequenceInputStream(new ByteArrayInputStream(head), stream);
    }

    private void peek() {
        byte[] buffer = new byte[HEAD];
        int length = 0;
        try {
            for (int count = 0; count >= 0 && length < HEAD; length += Math.max(0, count)) {
                count = stream.read(buffer, length, HEAD - length);
            }
        } catch (IOException e) {
            failure = e;
        }
        head = Arrays.copyOf(buffer, length);
    }

    /** Counts bytes. */
    private final class Counted extends FilterInputStream {
        Counted(InputStream in) {
            super(in);
        }

        @Override
        @SuppressWarnings("NonAtomicVolatileUpdate") // One thread reads at a time.
        public int read(byte[] into, int from, int most) throws IOException {
            int count = in.read(into, from, most);
            consumed += Math.max(0, count);
            return count;
        }
    }

    /** Text as UTF-8 bytes. */
    private static final class Transcoded extends InputStream {
        private final Reader reader;
        private final char[] characters = new char[8193];
        private InputStream pending = InputStream.nullInputStream();

        Transcoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int from, int most) throws IOException {
            if (pending.available() == 0) {
                int count = reader.read(characters, 0, characters.length - 1);
                if (count < 0) {
                    return -1;
                }
                count += Character.isHighSurrogate(characters[count - 1])
                        ? Math.max(0, reader.read(characters, count, 1))
                        : 0;
                pending = new ByteArrayInputStream(new String(characters, 0, count).getBytes(StandardCharsets.UTF_8));
            }
            return pending.read(into, from, most);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
