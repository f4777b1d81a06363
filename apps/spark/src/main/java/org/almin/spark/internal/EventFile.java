package org.almin.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.almin.events.Events;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * An input file on any of Hadoop's file systems.
 *
 * @param name what the user called it, or for a part or a pattern's match its address
 * @param isPart whether it was found in a folder or by a pattern
 */
record EventFile(String name, Path path, boolean isPart) implements Serializable {
    /** Returns the files that a name or a folder stands for. It is a pattern only if nothing has that very name. */
    static List<EventFile> find(String name, Configuration hadoop, Consumer<String> warnings) throws IOException {
        Path path = new Path(name);
        FileSystem system = path.getFileSystem(hadoop);
        boolean exists = system.exists(path);
        if (exists && system.getFileStatus(path).isFile()) {
            return List.of(new EventFile(name, system.makeQualified(path), false));
        }
        FileStatus[] entries = exists ? system.listStatus(path) : system.globStatus(path);
        List<EventFile> files = new ArrayList<>();
        collect(system, entries == null ? new FileStatus[0] : entries, files, warnings);
        if (files.isEmpty()) {
            throw new IllegalArgumentException(name + ": no such file, or no events in this folder");
        }
        return files;
    }

    /** Follows the command line's rules for the parts of a folder. */
    private static void collect(
            FileSystem system, FileStatus[] entries, List<EventFile> into, Consumer<String> warnings)
            throws IOException {
        for (FileStatus entry : Stream.of(entries)
                .sorted(Comparator.comparing(each -> each.getPath().toString(), Events.orderOfParts()))
                .toList()) {
            Path path = entry.getPath();
            String name = "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
            Optional<String> reason = Events.reasonToPassOver(path.getName());
            if (reason.isPresent() || (entry.isFile() && entry.getLen() == 0)) {
                warnings.accept("passed over " + name + ": " + reason.orElse("the file is empty"));
            } else if (entry.isDirectory()) {
                collect(system, system.listStatus(path), into, warnings);
            } else {
                into.add(new EventFile(name, path, true));
            }
        }
    }

    /** Tells whether every machine opens it as a plain file. */
    boolean isMounted() {
        return "file".equals(path.toUri().getScheme());
    }

    /** One that cannot be opened is left to almin's own reader, which says why. */
    boolean isParquet(Configuration hadoop) {
        try (InputStream in = path.getFileSystem(hadoop).open(path)) {
            return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PAR1");
        } catch (IOException e) {
            return false;
        }
    }

    /** Lends a plain file with its content. One that is not mounted is copied, and messages get its own name back. */
    <T> T locally(Configuration hadoop, Function<String, T> use) {
        if (isMounted()) {
            return use.apply(path.toUri().getPath());
        }
        try {
            java.nio.file.Path copy = Files.createTempFile("almin", "-" + path.getName());
            try {
                try (InputStream in = path.getFileSystem(hadoop).open(path)) {
                    Files.copy(in, copy, java.nio.file.StandardCopyOption.REPLACE_EXISTING);
                }
                return use.apply(copy.toString());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        String.valueOf(e.getMessage()).replace(copy.toString(), name), e);
            } finally {
                Files.deleteIfExists(copy);
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }
}
