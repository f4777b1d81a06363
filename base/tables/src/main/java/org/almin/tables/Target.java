package org.almin.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.almin.api.internal.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Where output goes. A file is written as NAME.partial and takes its name only when it is whole. A different file that
 * had the name is kept as NAME.~1~, NAME.~2~ and so on.
 *
 * @since 1.1
 */
public final class Target {
    /** These lead to a plain file when the shell has redirected the stream to one. */
    private static final String OPEN_STREAM = "/dev/std(out|err)|/(dev|proc/\\w+)/fd/\\d+";

    private final String name;
    private final @Nullable Path destination;
    private final @Nullable Path partial;
    private @Nullable OutputStream stream;
    private long written;
    private @Nullable String remark;

    private Target(String name, @Nullable Path destination, @Nullable Path partial, @Nullable OutputStream stream) {
        this.name = name;
        this.destination = destination;
        this.partial = partial;
        this.stream = stream;
    }

    /** Writes to a stream, which is closed at the end. */
    public static Target of(OutputStream stream) {
        return new Target("standard output", null, null, stream);
    }

    /** Prepares a file, unless it is one of the inputs. */
    public static Target of(Path file, Collection<Path> inputs) {
        try {
            for (Path input : inputs) {
                if (Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new IllegalArgumentException(file + " is an input; choose another name for the output");
                }
            }
            if (Files.exists(file)
                    && (!Files.isRegularFile(file)
                            || file.toAbsolutePath().normalize().toString().matches(OPEN_STREAM))) {
                return new Target(file.toString(), null, null, Files.newOutputStream(file, StandardOpenOption.APPEND));
            }
            Path destination = Files.exists(file) && Files.isSymbolicLink(file) ? file.toRealPath() : file;
            return new Target(
                    file.toString(),
                    destination,
                    created(n -> destination + (n == 1 ? "" : "." + n) + ".partial"),
                    null);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot write " + file + ": " + TextFile.reason(e), e);
        }
    }

    /** Returns the name, for messages. */
    public String name() {
        return name;
    }

    /** Tells whether the name ends like this, before any ".gz". */
    public boolean hasExtension(String extension) {
        return name.matches("(?is).*\\." + extension + "(\\.gz)?");
    }

    /** Writes text in UTF-8, or throws an {@link UncheckedIOException}. */
    public void write(CharSequence text) {
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        try {
            write(bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes whole rows, which are gzipped if the name ends in ".gz". If this fails, none of them stay in the file. */
    public void write(byte[] bytes, int from, int count) throws IOException {
        if (stream == null) {
            OutputStream file = Files.newOutputStream(Objects.requireNonNull(partial));
            stream = isGzipped() ? new GZIPOutputStream(file, 1 << 16) : file;
        }
        stream.write(bytes, from, count);
        written += count;
    }

    /** Leaves a format's remark for the user, which {@link #finish} returns. */
    public void remark(String text) {
        remark = remark == null ? text : remark + "; " + text;
    }

    /** Gives the file its name, and returns a note if an earlier one was moved aside or the format has made a remark. */
    public Optional<String> finish() throws IOException {
        return Stream.concat(Stream.ofNullable(remark), rename().stream())
                .reduce((first, second) -> first + "; " + second);
    }

    private Optional<String> rename() throws IOException {
        close();
        if (destination == null || partial == null) {
            return Optional.empty();
        }
        Path earlier = null;
        if (Files.exists(destination) && Files.size(destination) > 0 && Files.mismatch(destination, partial) >= 0) {
            earlier = created(n -> destination + ".~" + n + "~");
            Files.move(destination, earlier, StandardCopyOption.ATOMIC_MOVE);
        }
        Files.move(partial, destination, StandardCopyOption.ATOMIC_MOVE);
        return Optional.ofNullable(earlier).map(path -> "the earlier " + name + " is kept as " + path);
    }

    /** Leaves the whole rows under the partial name, and returns a note that says so. */
    public Optional<String> abandon() {
        try {
            close();
            if (partial == null || Files.size(partial) == 0) {
                if (partial != null) {
                    Files.delete(partial);
                }
                return Optional.empty();
            }
            if (stream != null && !isGzipped()) {
                try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    channel.truncate(written);
                }
            }
            return Optional.of("the finished rows are in " + partial);
        } catch (IOException e) {
            return Optional.ofNullable(partial).map(path -> "what could be written is in " + path);
        }
    }

    /** Returns the file that is being written, for a format that opens it itself. Its name is for the message. */
    public Path file(String format) {
        if (partial == null) {
            throw new IllegalArgumentException(format + " cannot be written to " + name + ", which is no plain file");
        }
        return partial;
    }

    private boolean isGzipped() {
        return name.toLowerCase(Locale.ROOT).endsWith(".gz");
    }

    private void close() throws IOException {
        if (stream != null) {
            stream.close();
        }
    }

    /** Creates the first of some numbered names that is free. */
    private static Path created(IntFunction<String> names) throws IOException {
        for (int n = 1; ; n++) {
            try {
                return Files.createFile(Path.of(names.apply(n)));
            } catch (FileAlreadyExistsException e) {
                if (n == Integer.MAX_VALUE) {
                    throw e;
                }
            }
        }
    }
}
