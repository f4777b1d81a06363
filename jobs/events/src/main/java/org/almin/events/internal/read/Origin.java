package org.almin.events.internal.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.almin.tables.Formats;
import org.almin.tables.Input;
import org.almin.tables.Table;
import org.almin.tables.Wanted;

/** Where a table of events comes from. */
@FunctionalInterface
public interface Origin {
    /** Opens the table, in which these columns will be looked for. */
    Table open(Supplier<Formats> formats, Wanted wanted);

    /** Refuses, before a job starts, what it is sure not to be able to open later. */
    default void check() {}

    /** Returns the files that no output may replace. */
    default Stream<Path> files() {
        return Stream.of();
    }

    /** Tells whether it can be opened more than once. */
    default boolean isRepeatable() {
        return true;
    }

    /** A table that is open already. */
    record Open(Table table) implements Origin {
        @Override
        public Table open(Supplier<Formats> formats, Wanted wanted) {
            return table;
        }

        @Override
        public boolean isRepeatable() {
            return false;
        }
    }

    /** A file, or standard input. */
    record File(String name) implements Origin {
        @Override
        public Table open(Supplier<Formats> formats, Wanted wanted) {
            requireSpelled();
            return formats.get().open(name, wanted);
        }

        @Override
        public void check() {
            requireSpelled();
            Path path = Path.of(name);
            if (isNamed() && !Files.isReadable(path)) {
                throw new IllegalArgumentException(
                        name + ": " + (Files.exists(path) ? "permission denied" : "no such file"));
            }
        }

        /** Java has this character in place of the bytes of a name that the locale cannot decode. */
        private boolean isSpelled() {
            return name.indexOf('\uFFFD') < 0 || new java.io.File(name).exists();
        }

        private void requireSpelled() {
            if (!isSpelled()) {
                throw new IllegalArgumentException(
                        name
                                + ": this name is not in the locale's encoding, so Java cannot open it; rename it, or if it is UTF-8 set LC_ALL=C.UTF-8");
            }
        }

        @Override
        public boolean isRepeatable() {
            return isNamed() && files().allMatch(Files::isRegularFile);
        }

        boolean isNamed() {
            return !name.equals(Input.STANDARD);
        }

        @Override
        public Stream<Path> files() {
            return Stream.of(Path.of(!isNamed() ? "/dev/stdin" : isSpelled() ? name : name.replace('\uFFFD', '_')));
        }
    }
}
