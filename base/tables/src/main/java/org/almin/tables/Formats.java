package org.almin.tables;

import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Opens files in whichever of some formats they are. An input is known by its first bytes, and an output by its name.
 * It is immutable.
 *
 * @since 1.1
 */
public final class Formats {
    private final List<Format> formats;

    private Formats(Stream<Format> formats) {
        this.formats = formats.sorted(Comparator.comparing(Format::isFallback)).toList();
    }

    /** Returns the formats on the class path. */
    public static Formats installed() {
        return new Formats(ServiceLoader.load(Format.class).stream().map(ServiceLoader.Provider::get));
    }

    /** Returns the formats that a class loader finds, such as one with the jars of plug-ins. */
    public static Formats installed(ClassLoader loader) {
        return new Formats(ServiceLoader.load(Format.class, loader).stream().map(ServiceLoader.Provider::get));
    }

    /** Returns these formats and one more, which is asked before the others. */
    public Formats with(Format format) {
        return new Formats(Stream.concat(Stream.of(format), formats.stream()));
    }

    /** Like {@link #open(String, Wanted)}, with no tree named. */
    public Table open(String file, Collection<String> columns) {
        return open(file, new Wanted(columns, ""));
    }

    /**
     * Opens a file, or throws an {@link IllegalArgumentException} that names it and the cause.
     *
     * @param file a path, or {@link Input#STANDARD}
     */
    public Table open(String file, Wanted wanted) {
        Input input = new Input(file);
        try {
            if (input.isBlank()) {
                throw new EmptyFileException(input.name() + ": the file is empty");
            }
            Table table = formats.stream()
                    .filter(format -> format.reads(input))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(input.name() + ": no format reads this file"))
                    .open(input, wanted);
            if (!wanted.tree().isEmpty() && table.trees().isEmpty()) {
                table.close();
                throw new IllegalArgumentException(input.name() + ": there is no tree '" + wanted.tree()
                        + "', since this kind of file has no trees");
            }
            return table;
        } catch (RuntimeException e) {
            input.close();
            throw e;
        }
    }

    /** Starts an output in the format that its name asks for, and otherwise as CSV. */
    public TableWriter create(Target target, List<Field> fields) throws IOException {
        return create(
                target,
                fields,
                fields.stream().map(field -> CellType.of(field.kind())).toList());
    }

    /**
     * Starts an output in which each field is stored as a type of its kind, as far as the format has that type.
     *
     * @since 1.2
     */
    public TableWriter create(Target target, List<Field> fields, List<CellType> types) throws IOException {
        Set<String> seen = new HashSet<>();
        for (Field field : fields) {
            if (!seen.add(field.name())) {
                throw new IllegalArgumentException("the output would have two columns named '" + field.name() + "'");
            }
        }
        return writerOf(target).create(target, fields, types);
    }

    /** Tells whether an output's columns will each have one kind, unlike those of CSV. */
    public boolean isTyped(Target target) {
        return !writerOf(target).isFallback();
    }

    private Format writerOf(Target target) {
        return formats.stream()
                .filter(format -> format.writes(target))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(target.name() + ": no format writes this file"));
    }
}
