package org.almin.kinematics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.almin.api.internal.TextFile;
import org.almin.core.Almin;
import org.almin.core.Solver;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.compile.CardCompiler;
import org.almin.kinematics.internal.compile.CardReader;
import org.almin.kinematics.internal.pipeline.ParsedCard;
import org.almin.kinematics.internal.pipeline.Selection;

/**
 * A decay topology with its variables and fits, from almin's TOML or the XML of OPTIMASS. It is immutable. A mistake in
 * it is an {@link IllegalArgumentException} with the file, line and cause.
 *
 * <p>A {@link #variable} or {@link #fit} takes each event as it is given. It does not apply the card's {@code select},
 * {@code [objects]} or {@code [particles]}, which need the columns of a table. An {@code EventJob} applies them.
 *
 * <pre>{@code
 * MassVariable m2 = Card.read(Path.of("ttbar.toml")).variable("m2cc_ab");
 * double value = m2.compute(event).value();
 * }</pre>
 */
public final class Card {
    static {
        ParsedCard.openCardsWith(card -> new CardCompiler(((Card) card).spec));
    }

    private final String text;
    private final Map<String, Double> set;
    private final CardSpec spec;
    private final Supplier<Almin> almin;

    private Card(String name, String text) {
        this(text, Map.of(), CardReader.parse(name, text), Almin::create);
    }

    private Card(String text, Map<String, Double> set, CardSpec spec, Supplier<Almin> almin) {
        this.set = set;
        this.text = text;
        this.spec = spec;
        this.almin = almin;
    }

    /** Reads a card from a file. */
    public static Card read(Path file) {
        return new Card(file.toString(), TextFile.read(file));
    }

    /** Reads a card from its text. The variable of an XML card is then named {@code card}. */
    public static Card parse(String text) {
        return new Card("card", text);
    }

    /**
     * Makes a card again from its {@link #name} and {@link #text}, as in another process.
     *
     * @since 1.1
     */
    public static Card parse(String name, String text) {
        return new Card(name, text);
    }

    /**
     * Returns the card of one of the variables of {@link Masses}: "mt2", or "m2xx", "m2cx", "m2xc" or "m2cc" followed by "_ab",
     * "_a" or "_b". Its one variable has that name. The measured particles are a1, b1, a2 and b2, of which MT2 has only b1 and b2,
     * and the test masses are the numbers mass1 and mass2.
     *
     * @since 1.2
     */
    public static Card standard(String name) {
        return new Card(name, StandardCards.text(name));
    }

    /**
     * Returns a copy whose solver specs can name all that an {@link Almin} has, in place of what is on the class path.
     *
     * @since 1.1
     */
    public Card with(Almin plugins) {
        return new Card(text, set, spec, () -> plugins);
    }

    /**
     * Returns a copy in which some numbers of the card's {@code [define]} have other values, as with {@code --set}. A name that is no such
     * number is an {@link IllegalArgumentException}.
     *
     * @since 1.2
     */
    public Card withValues(Map<String, Double> values) {
        if (values.isEmpty()) {
            return this;
        }
        Map<String, Double> all = new TreeMap<>(set);
        all.putAll(values);
        return new Card(text, Collections.unmodifiableMap(all), CardReader.parse(name(), text, all), almin);
    }

    /**
     * Returns what {@link #withValues} has set. The {@link #text} does not show it.
     *
     * @since 1.2
     */
    public Map<String, Double> values() {
        return set;
    }

    /**
     * Returns what messages call the card, which is its file if it has one.
     *
     * @since 1.1
     */
    public String name() {
        return spec.file();
    }

    /**
     * Returns the card as it was written.
     *
     * @since 1.1
     */
    public String text() {
        return text;
    }

    /** Returns the names of the variables, in the card's order. */
    public List<String> variables() {
        return spec.quantities().stream()
                .filter(quantity -> !quantity.isFit())
                .map(Quantity::name)
                .toList();
    }

    /** Returns the names of the fits, in the card's order. */
    public List<String> fits() {
        return spec.quantities().stream()
                .filter(Quantity::isFit)
                .map(Quantity::name)
                .toList();
    }

    /**
     * Returns what the user should be told once, such as the parts of an XML card that are ignored. If the card selects events or
     * objects, it also says that {@link #variable} and {@link #fit} do not.
     */
    public List<String> warnings() {
        Selection selection = spec.selection();
        List<String> keys = new ArrayList<>();
        if (!selection.cuts().isEmpty()) {
            keys.add("the cuts in select");
        }
        if (!selection.particles().isEmpty()) {
            keys.add("[objects] and [particles]");
        }
        if (selection.met().isPresent()) {
            keys.add("the formulas in met");
        }
        List<String> warnings = new ArrayList<>(jobWarnings());
        if (!keys.isEmpty()) {
            warnings.add("variable() and fit() take each event as it is given, and do not apply "
                    + String.join(", or ", keys) + "; an EventJob does");
        }
        return List.copyOf(warnings);
    }

    /**
     * Returns those of the {@link #warnings} that also hold when an {@code EventJob} runs the card.
     *
     * @since 1.2
     */
    public List<String> jobWarnings() {
        return List.copyOf(spec.notes());
    }

    /** Compiles a variable, with the solver that the card names or else {@code auto}. */
    public MassVariable variable(String name) {
        return new MassVariable(compile(false, name, configured(Optional.empty())));
    }

    /** Compiles a variable for a solver spec, as {@code --solver} does: {@code optimass} gets an XML card's settings. */
    public MassVariable variable(String name, String solver) {
        return new MassVariable(compile(false, name, configured(Optional.of(solver))));
    }

    /** Compiles a variable for a solver just as it is. */
    public MassVariable variable(String name, Solver solver) {
        return new MassVariable(compile(false, name, quantity -> solver));
    }

    /** Compiles a kinematic fit, with the solver that the card names or else {@code auto}. */
    public KinematicFit fit(String name) {
        return new KinematicFit(compile(true, name, configured(Optional.empty())));
    }

    /** Compiles a kinematic fit for a solver spec. */
    public KinematicFit fit(String name, String solver) {
        return new KinematicFit(compile(true, name, configured(Optional.of(solver))));
    }

    /** Compiles a kinematic fit for a solver. */
    public KinematicFit fit(String name, Solver solver) {
        return new KinematicFit(compile(true, name, quantity -> solver));
    }

    private Function<Quantity, Solver> configured(Optional<String> solver) {
        return quantity -> spec.solver(almin.get(), quantity, solver);
    }

    private DirectCalls compile(boolean fit, String name, Function<Quantity, Solver> solver) {
        List<Quantity> chosen = spec.select(fit, List.of(name));
        if (chosen.size() > 1) {
            throw new IllegalArgumentException("'" + name + "' scans test masses; name one of "
                    + chosen.stream().map(Quantity::name).toList());
        }
        if (!chosen.get(0).additions().require().isEmpty()) {
            throw new IllegalArgumentException(
                    "'" + name + "' has conditions in require, so it must be run by an EventJob");
        }
        return new DirectCalls(new CardCompiler(spec).compile(chosen, solver.andThen(List::of)));
    }
}
