package org.almin.kinematics.internal.card;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Syntax;

/** Gives meaning to formulas without unknowns. Their particles are measured labels, a list's elements and missing momenta. */
final class MeasuredScope extends Scope {
    private static final Pattern ELEMENT = Pattern.compile("[^.]+\\[\\d+]");

    /** The names that have occurred, in the order of their inputs. */
    final List<String> names = new ArrayList<>();

    private final Topology topology;

    MeasuredScope(Topology topology) {
        super(new Graph());
        this.topology = topology;
    }

    @Override
    protected Node name(String name) {
        if (name.equals("pi")) {
            return builtIn(name, List.of());
        }
        if (!names.contains(name)) {
            names.add(name);
        }
        return graph.input(Source.DATA, names.indexOf(name));
    }

    @Override
    protected Collection<String> ownFunctions() {
        return Momenta.FUNCTIONS;
    }

    @Override
    protected Node call(Syntax.Call call) {
        if (!Momenta.takesParticles(call)) {
            return super.call(call);
        }
        requireArguments(call, List.of("angle", "dot").contains(call.function()) ? 2 : 1);
        Lorentz measured = sum(call.first(), false);
        Lorentz missing = sum(call.first(), true);
        Lorentz all = measured.plus(1, missing);
        Syntax last = call.arguments().get(call.arguments().size() - 1);
        Lorentz other = sum(last, false).plus(1, sum(last, true));
        return switch (call.function()) {
            case "m2", "dot" -> all.dot(other);
            case "m" -> signedRoot(all.dot(all));
            case "mt" ->
                signedRoot(
                        missing.e().is(0)
                                ? all.et2()
                                : measured.et2()
                                        .apply(Op.MAX, graph.constant(0))
                                        .sqrt()
                                        .plus(missing.e())
                                        .squared()
                                        .minus(all.pt2()));
            case "et" -> signedRoot(all.et2());
            case "pt" -> all.pt2().sqrt();
            case "p" -> all.spatialDot(all).sqrt();
            case "e" -> all.e();
            case "px" -> all.x();
            case "py" -> all.y();
            case "pz" -> all.z();
            case "eta" -> all.eta();
            case "phi" -> all.phi();
            default -> all.angle(other);
        };
    }

    /** Adds up either the missing momenta in a sum, as massless vectors without pz, or the other terms. */
    private Lorentz sum(Syntax syntax, boolean missing) {
        Lorentz zero = Lorentz.zero(graph);
        if (syntax instanceof Syntax.Name name) {
            String label = name.name();
            boolean group = !topology.tree().labels().contains(label)
                    && topology.groups().stream().anyMatch(known -> known.name().equals(label));
            return group != missing
                    ? zero
                    : group
                            ? Lorentz.onShell(zero.e(), name(label + "_x"), name(label + "_y"), zero.z())
                            : particle(label);
        }
        if (!syntax.argumentsOf("-").isEmpty()) {
            return zero.plus(-1, sum(syntax.argumentsOf("-").get(0), missing));
        }
        return syntax.argumentsOf("+").stream()
                .map(term -> sum(term, missing))
                .reduce((a, b) -> a.plus(1, b))
                .orElseThrow(() ->
                        new IllegalArgumentException("expected a particle or a sum of particles, as in m(l1 + l2)"));
    }

    private Lorentz particle(String label) {
        if (ELEMENT.matcher(label).matches() || topology.visible().contains(label)) {
            String stem = label + "." + EventFormula.HIDDEN;
            return new Lorentz(name(stem + 0), name(stem + 1), name(stem + 2), name(stem + 3));
        }
        if (!topology.hidden(topology.tree().known(label)).isEmpty()) {
            throw new IllegalArgumentException(
                    "'" + label + "' is not measured, so only the outputs of a variable or fit may name it");
        }
        return topology.tree().leaves(label).stream()
                .map(this::particle)
                .reduce((a, b) -> a.plus(1, b))
                .orElseThrow();
    }

    private static Node signedRoot(Node square) {
        return square.apply(Op.ABS).sqrt().apply(Op.COPY_SIGN, square);
    }
}
