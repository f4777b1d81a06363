package org.almin.events.internal.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.almin.api.internal.Names;
import org.almin.api.internal.TextFile;
import org.almin.tables.Input;

/** Finds the parts of a table that is stored as a folder, as Spark, Dask and pyarrow write it. */
public final class Folders {
    /** The order of the names in a folder, with part-2 before part-10. */
    public static final Comparator<String> ORDER =
            Comparator.comparing(Folders::padded).thenComparing(Comparator.naturalOrder());

    private static final Pattern DIGITS = Pattern.compile("\\d{1,20}");

    /** The files to read, in order. */
    public final List<String> parts = new ArrayList<>();

    public final List<PassedOver> passedOver = new ArrayList<>();
    private final Set<Path> visited = new HashSet<>();

    /** Finds the files in a folder and below it. Any other name is its own only part. */
    public Folders(String name) {
        if (name.equals(Input.STANDARD) || !Files.isDirectory(Path.of(name))) {
            parts.add(name);
            return;
        }
        add(Path.of(name));
        if (parts.isEmpty()) {
            throw new IllegalArgumentException(name + ": this folder has no files of events"
                    + (passedOver.isEmpty()
                            ? ""
                            : "; almin passes over "
                                    + Names.list(passedOver.stream()
                                            .map(PassedOver::file)
                                            .toList())));
        }
    }

    /** Says why an entry of a folder with this name is no part, if it is none. */
    public static Optional<String> reasonToPassOver(String name) {
        if (name.endsWith("~")) {
            return Optional.of("it is a backup");
        }
        if (name.endsWith(".partial")) {
            return Optional.of("it is an unfinished output");
        }
        if (name.endsWith(".crc")) {
            return Optional.of("it is a checksum");
        }
        return name.startsWith(".") || name.startsWith("_")
                ? Optional.of("its name starts with " + name.charAt(0))
                : Optional.empty();
    }

    /** Tells whether the parts come in the order of the alphabet, in which a TChain takes the matches of a pattern. */
    public boolean isAlphabetical() {
        return parts.equals(parts.stream().sorted().toList());
    }

    private void add(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            Path real = folder.toRealPath();
            if (!visited.add(real)) {
                pass(folder, "it links to a folder that it is in");
                return;
            }
            entries.sorted(Comparator.comparing(Path::toString, ORDER)).forEach(this::addEntry);
            visited.remove(real);
        } catch (IOException e) {
            throw new IllegalArgumentException(folder + ": " + TextFile.reason(e), e);
        } catch (UncheckedIOException e) {
            throw new IllegalArgumentException(folder + ": " + e.getMessage(), e);
        }
    }

    private void addEntry(Path entry) {
        Optional<String> reason = reasonToPassOver(String.valueOf(entry.getFileName()));
        if (reason.isPresent()) {
            pass(entry, reason.get());
        } else if (!canBeSpelled(entry)) {
            parts.add(entry.toString()); // It is refused or passed over when its turn comes.

        } else if (Files.isDirectory(entry)) {
            add(entry);
        } else if (Files.isRegularFile(entry) && entry.toFile().length() == 0) {
            pass(entry, "the file is empty");
        } else {
            parts.add(entry.toString());
        }
    }

    private void pass(Path entry, String reason) {
        passedOver.add(new PassedOver(entry.toString(), entry + ": " + reason, false));
    }

    private static boolean canBeSpelled(Path entry) {
        try {
            return Path.of(entry.toString()).equals(entry);
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static String padded(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits -> "0".repeat(20 - digits.group().length()) + digits.group());
    }
}
