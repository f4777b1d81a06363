package org.almin.api.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Decodes text however an editor or a spreadsheet saved it. */
public final class TextFile {
    private static final int LARGEST = 16 << 20;

    private TextFile() {}

    /** Reads a card or a problem file, or throws an {@link IllegalArgumentException} that names it and the cause. */
    public static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new IllegalArgumentException(file + ": larger than 16 MB, so it is no card or problem file");
            }
            String text = wideCharset(bytes)
                    .map(charset -> new String(bytes, charset))
                    .orElseGet(() -> decode(bytes, 0, bytes.length));
            return text.replaceFirst("^\uFEFF+", "")
                    .replaceFirst("\u001a\\s*$", "")
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
        } catch (IOException e) {
            throw new IllegalArgumentException(file + ": " + reason(e), e);
        }
    }

    /** Recognises UTF-16 and UTF-32 from the first bytes, by the byte-order mark or by the zeros in ASCII text. */
    public static Optional<Charset> wideCharset(byte[] head) {
        if (head.length < 4) {
            return Optional.empty();
        }
        int mark = ((head[0] & 0xff) << 8) | (head[1] & 0xff);
        if (mark == 0 && head[2] != 0) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (mark == 0xfffe && head[2] == 0 && head[3] == 0) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (mark == 0xfffe || (head[0] != 0 && head[1] == 0 && head[3] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return mark == 0xfeff || (head[0] == 0 && head[1] != 0 && head[2] == 0)
                ? Optional.of(StandardCharsets.UTF_16BE)
                : Optional.empty();
    }

    /** Decodes as UTF-8 or, if it is not that, as the Western code page of Windows. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }

    /** Says in plain words why a file could not be read or written. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String message = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
        return e instanceof EOFException ? "the file is cut short" : message == null ? e.toString() : message;
    }
}
