package org.almin.kinematics.internal.card;

import java.util.List;
import java.util.Optional;
import org.almin.api.internal.Names;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Node;
import org.almin.formula.internal.Syntax;

/**
 * A compiled formula of measured numbers, such as a cut. Whoever reads the events gives its names their values.
 *
 * @param place the file and line, for a name that the events turn out to lack
 * @param names what the kernel reads as its data. A particle's E, px, py and pz are {@code LABEL.#0} to {@code LABEL.#3}
 * @param isName whether it is just its one name
 * @param window the same condition in a quicker form, if it has one
 */
public record EventFormula(
        String text, String place, List<String> names, Kernel kernel, boolean isName, Optional<Window> window) {
    /** Starts the name of a field that no card can spell. */
    public static final String HIDDEN = "#";

    static EventFormula compile(String text, Syntax syntax, String place, Topology topology) {
        MeasuredScope scope = new MeasuredScope(topology);
        Node node = scope.lower(syntax);
        return new EventFormula(
                text.strip(),
                place,
                List.copyOf(scope.names),
                Kernel.compile(List.of(node)),
                syntax instanceof Syntax.Name && !scope.names.isEmpty(),
                Window.of(syntax));
    }

    /** Blames a mistake on this formula, unless it has been blamed on another of the same card. */
    public IllegalArgumentException error(IllegalArgumentException mistake) {
        String cause = String.valueOf(mistake.getMessage());
        return cause.startsWith(place.substring(0, place.lastIndexOf(':') + 1))
                ? mistake
                : new IllegalArgumentException(place + ": in '" + Names.brief(text) + "': " + cause, mistake);
    }
}
