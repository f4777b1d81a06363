package org.almin.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An earlier almin that has been built in a folder, to be timed beside this one. */
record Release(Path folder) {
    /** Returns the one that {@code benchmarks/run} has built, if it was asked to. */
    static Optional<Release> asked() {
        return Optional.ofNullable(System.getenv("RELEASE_FOLDER"))
                .map(Path::of)
                .map(Release::new);
    }

    String launcher() {
        return folder.resolve("target/launcher/bin/almin").toString();
    }

    /** Returns a class path with the release's jars in place of almin's own. */
    String classPath(String own) {
        String here = Path.of("").toAbsolutePath().toString();
        Stream<String> others = Stream.of(own.split(File.pathSeparator, -1))
                .filter(entry -> !entry.startsWith(here) && !entry.contains("/org/almin/"));
        return Stream.concat(
                        Stream.of("lib", "plugins")
                                .map(jars -> folder.resolve("target/launcher").resolve(jars) + "/*"),
                        others)
                .collect(Collectors.joining(File.pathSeparator));
    }
}
