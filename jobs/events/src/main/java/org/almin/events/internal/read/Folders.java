package org.almin.events.internal.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.almin.api.internal.TextFile;
import org.almin.tables.Input;

/** Finds the parts of a table that is stored as a folder, as Spark, Dask and pyarrow write it. */
public final class Folders {
    /** Markers, checksums, unfinished outputs and backups. */
    private static final Pattern NO_PART = Pattern.compile("[._].*|.*(\\.partial|\\.crc|~)");

    private static final Pattern DIGITS = Pattern.compile("\\d{1,20}");

    private Folders() {}

    /** Returns the files in a folder and below it, with part-2 before part-10, or else the name itself. */
    public static List<String> parts(String name) {
        if (name.equals(Input.STANDARD) || !Files.isDirectory(Path.of(name))) {
            return List.of(name);
        }
        List<String> parts = below(Path.of(name));
        if (parts.isEmpty()) {
            throw new IllegalArgumentException(name + ": this folder has no files of events");
        }
        return parts;
    }

    private static List<String> below(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !NO_PART.matcher(String.valueOf(entry.getFileName()))
                            .matches())
                    .sorted(Comparator.comparing(Folders::padded).thenComparing(Comparator.naturalOrder()))
                    .flatMap(entry -> Files.isDirectory(entry)
                            ? below(entry).stream()
                            : Files.isRegularFile(entry) && entry.toFile().length() == 0
                                    ? Stream.<String>empty()
                                    : Stream.of(entry.toString()))
                    .toList();
        } catch (IOException e) {
            throw new IllegalArgumentException(folder + ": " + TextFile.reason(e), e);
        } catch (UncheckedIOException e) {
            throw new IllegalArgumentException(folder + ": " + e.getMessage(), e);
        }
    }

    private static String padded(Path entry) {
        return DIGITS.matcher(entry.toString())
                .replaceAll(digits -> "0".repeat(20 - digits.group().length()) + digits.group());
    }
}
