package org.almin.kinematics.internal.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Resolutions;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;

/**
 * The measured quantities of a fit as functions of its parameters, and what it costs to move them. A parameter is a shift in
 * standard deviations, where the quantity has one.
 */
final class Adjustments {
    /** The unit of a shift that has no standard deviation: in radians, or as a share of a momentum. */
    private static final double STEP = 0.1;
    /** The same for an angle with a transfer function. Detectors measure angles this well, and a density underflows far out. */
    private static final double ANGLE_STEP = 0.01;

    /**
     * One quantity that the fit may move.
     *
     * @param measured whether its shift counts in the chi-square
     * @param least the lowest shift that makes sense
     */
    record Coordinate(String name, Node fitted, Node resolution, boolean measured, Node least) {}

    /** A coordinate's -2 log(density). */
    record Transfer(int coordinate, Node term) {}

    /** The correlation of a coordinate with the next. */
    record Correlation(String name, int first, Node coefficient) {}

    final List<Coordinate> coordinates = new ArrayList<>();
    final List<Transfer> transfers = new ArrayList<>();
    final List<Correlation> correlations = new ArrayList<>();
    /** The squares of these add up to the chi-square of the Gaussian errors. */
    final List<Node> residuals = new ArrayList<>();

    final List<Lorentz> visible = new ArrayList<>();
    /** What each group's unknowns add up to. */
    final List<Lorentz> totals = new ArrayList<>();

    private final CardSpec card;
    private final EventNodes event;
    /** The densities of the current particle, by coordinate. They wait for all of its fitted values. */
    private final Map<Integer, Syntax> densities = new TreeMap<>();

    Adjustments(CardSpec card, EventNodes event) {
        this.card = card;
        this.event = event;
        Topology topology = card.topology();
        for (int i = 0; i < event.visible.size(); i++) {
            visible.add(particle(topology.visible().get(i), event.visible.get(i)));
        }
        for (int group = 0; group < topology.groups().size(); group++) {
            Lorentz missing = event.missing(group, visible);
            boolean moves = !topology.groups().get(group).balanced()
                    && !event.members(group).isEmpty();
            totals.add(event.total(
                    group, moves ? missing(topology.groups().get(group).name(), missing) : missing, visible));
        }
    }

    private Lorentz particle(String label, Lorentz measured) {
        Node squaredMass = measured.dot(measured).apply(Op.MAX, event.graph.constant(0));
        Map<String, Node> own =
                valuesOf(measured, measured.pt2().sqrt(), measured.eta(), measured.phi(), squaredMass.sqrt());
        Node pt = adjusted(label, "pt", own);
        Node eta = adjusted(label, "eta", own);
        Node phi = adjusted(label, "phi", own);
        Node growth = eta.apply(Op.EXP);
        Lorentz fitted = Lorentz.onShell(
                squaredMass,
                pt.times(phi.apply(Op.COS)),
                pt.times(phi.apply(Op.SIN)),
                pt.times(growth.minus(growth.inverse()).times(0.5)));
        addTransfers(own, valuesOf(fitted, pt, eta, phi, squaredMass.sqrt()));
        return fitted;
    }

    private static Map<String, Node> valuesOf(Lorentz vector, Node pt, Node eta, Node phi, Node mass) {
        Map<String, Node> values = new HashMap<>(Map.of("pt", pt, "eta", eta, "phi", phi, "m", mass));
        values.putAll(Map.of("e", vector.e(), "px", vector.x(), "py", vector.y(), "pz", vector.z()));
        values.put("p", vector.spatialDot(vector).sqrt());
        return values;
    }

    private Lorentz missing(String name, Lorentz measured) {
        Map<String, Node> own = transverseValuesOf(measured);
        Lorentz fitted = new Lorentz(measured.e(), adjusted(name, "x", own), adjusted(name, "y", own), measured.z());
        addTransfers(own, transverseValuesOf(fitted));
        Syntax formula = card.resolutions().getOrDefault(name, Map.of()).get(Resolutions.CORRELATION);
        if (formula != null) {
            Node rho = lowered(formula, own);
            Node y = residuals.remove(residuals.size() - 1);
            Node x = residuals.get(residuals.size() - 1);
            residuals.add(y.minus(rho.times(x))
                    .times(rho.squared().negated().plus(1).sqrt().inverse()));
            correlations.add(new Correlation(name, coordinates.size() - 2, rho));
        }
        return fitted;
    }

    private static Map<String, Node> transverseValuesOf(Lorentz vector) {
        return Map.of("x", vector.x(), "y", vector.y(), "pt", vector.pt2().sqrt(), "phi", vector.phi());
    }

    private Node adjusted(String label, String component, Map<String, Node> own) {
        Syntax formula = card.resolutions().getOrDefault(label, Map.of()).get(component);
        if (formula == null) {
            throw new IllegalArgumentException(
                    card.file() + ": [resolution] has no entry for '" + label + "', which a fit needs");
        }
        Node value = Objects.requireNonNull(own.get(component));
        if (formula.equals(CardSpec.FIXED)) {
            return value;
        }
        boolean measured = !formula.equals(CardSpec.UNMEASURED);
        boolean angle = component.equals("eta") || component.equals("phi");
        Node shift = event.graph.input(Source.VARIABLES, coordinates.size());
        Optional<Syntax> density = Resolutions.density(formula);
        Node resolution;
        if (density.isPresent()) {
            densities.put(coordinates.size(), density.get());
            resolution = angle
                    ? event.graph.constant(ANGLE_STEP)
                    : (component.equals("pt") ? value : event.scale).times(STEP);
        } else if (measured) {
            residuals.add(shift);
            resolution = lowered(formula, own);
        } else {
            resolution = angle ? event.graph.constant(STEP) : event.scale.times(STEP);
        }
        Node fitted = value.plus(resolution.times(shift));
        Node least = component.equals("pt")
                ? value.over(resolution).negated()
                : event.graph.constant(Double.NEGATIVE_INFINITY);
        coordinates.add(new Coordinate(label + "_" + component, fitted, resolution, measured, least));
        return fitted;
    }

    private void addTransfers(Map<String, Node> measured, Map<String, Node> fitted) {
        Map<String, Node> names = new HashMap<>(measured);
        fitted.forEach((name, value) -> names.put(Resolutions.FITTED + name, value));
        densities.forEach((coordinate, density) -> transfers.add(
                new Transfer(coordinate, lowered(density, names).apply(Op.LOG).times(-2))));
        densities.clear();
    }

    private Node lowered(Syntax formula, Map<String, Node> own) {
        return event.measuredScope(own).lower(formula);
    }
}
