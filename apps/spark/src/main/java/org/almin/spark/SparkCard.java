package org.almin.spark;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.kinematics.Card;
import org.almin.spark.internal.Appender;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Appends a card's variables or fits to a data frame, with the columns and the very bits of the command line. Each method
 * returns a changed copy. Backends are found on the class path, once for each executor.
 *
 * <pre>{@code
 * Dataset<Row> result = SparkCard.read(Path.of("ttbar.toml")).only("m2cc_ab").appendVariables(events);
 * }</pre>
 */
public final class SparkCard {
    private final String file;
    private final String text;
    private final Map<String, Double> values;
    private final List<String> names;
    private final String solver;
    private final boolean momenta;
    private final boolean bounds;
    private final List<Class<? extends Module>> modules;

    private SparkCard(
            String file,
            String text,
            Map<String, Double> values,
            List<String> names,
            String solver,
            boolean momenta,
            boolean bounds,
            List<Class<? extends Module>> modules) {
        this.modules = modules;
        this.file = file;
        this.text = text;
        this.values = values;
        this.names = names;
        this.solver = solver;
        this.momenta = momenta;
        this.bounds = bounds;
    }

    /** Reads a card on the driver. */
    public static SparkCard read(Path file) {
        Card card = Card.read(file);
        return new SparkCard(card.name(), card.text(), Map.of(), List.of(), "", false, false, List.of());
    }

    /** Takes a card's text. */
    public static SparkCard parse(String text) {
        return new SparkCard("card", text, Map.of(), List.of(), "", false, false, List.of());
    }

    /** Computes only these variables or fits. */
    public SparkCard only(String... wanted) {
        return new SparkCard(file, text, values, List.of(wanted), solver, momenta, bounds, modules);
    }

    /**
     * Gives some numbers of the card's {@code [define]} other values, as {@code --set} does.
     *
     * @since 1.2
     */
    public SparkCard withValues(Map<String, Double> more) {
        Map<String, Double> all =
                Card.parse(file, text).withValues(values).withValues(more).values();
        return new SparkCard(file, text, Map.copyOf(all), names, solver, momenta, bounds, modules);
    }

    /** Uses this solver spec in place of the card's. */
    public SparkCard solver(String spec) {
        return new SparkCard(file, text, values, names, spec, momenta, bounds, modules);
    }

    /** Adds the momenta at the minimum, and a fit's pulls. */
    public SparkCard withMomenta() {
        return new SparkCard(file, text, values, names, solver, true, bounds, modules);
    }

    /**
     * Adds each value's proved lower bound, and whether its momenta are ambiguous.
     *
     * @since 1.1
     */
    public SparkCard withBounds() {
        return new SparkCard(file, text, values, names, solver, momenta, true, modules);
    }

    /**
     * Adds a Guice module, as {@link Almin#create(Module...)} takes it. Each executor makes the module for itself, so the class
     * needs a public constructor without arguments.
     *
     * @since 1.1
     */
    public SparkCard withModule(Class<? extends Module> module) {
        return new SparkCard(
                file,
                text,
                values,
                names,
                solver,
                momenta,
                bounds,
                Stream.concat(modules.stream(), Stream.of(module)).toList());
    }

    /** Appends the mass variables. A mistake in the card, or a missing column, throws here on the driver. */
    public Dataset<Row> appendVariables(Dataset<Row> events) {
        return new Appender(file, text, values, false, names, solver, momenta, bounds, modules).appendTo(events);
    }

    /** Appends the kinematic fits. */
    public Dataset<Row> appendFits(Dataset<Row> events) {
        return new Appender(file, text, values, true, names, solver, momenta, bounds, modules).appendTo(events);
    }
}
