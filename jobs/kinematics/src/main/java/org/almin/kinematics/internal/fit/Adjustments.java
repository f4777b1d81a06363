package org.almin.kinematics.internal.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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

    /** One step changes a momentum by at most this share of itself and the mass, and turns an unmeasured angle by at most this much. */
    private static final double REACH = 0.5;

    /**
     * One quantity that the fit may move.
     *
     * @param measured whether its shift counts in the chi-square
     * @param least the lowest shift that makes sense
     * @param reach how far one step of Newton's method should move the shift at most
     */
    record Coordinate(String name, Node fitted, Node resolution, boolean measured, Node least, Optional<Node> reach) {}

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
            if (moves) {
                missing = missing(topology.groups().get(group).name(), missing);
                missing = card.recoils(topology.groups().get(group)) ? recoiling(group, missing) : missing;
            }
            totals.add(event.total(group, missing, visible));
        }
    }

    /** What the fit gives a particle, the missing momentum loses. */
    private Lorentz recoiling(int group, Lorentz missing) {
        Lorentz result = missing;
        for (int i = 0; i < visible.size(); i++) {
            if (card.topology().groupOf(card.topology().visible().get(i)) == group) {
                result = result.plus(-1, visible.get(i).plus(-1, event.visible.get(i)));
            }
        }
        return new Lorentz(missing.e(), result.x(), result.y(), missing.z());
    }

    private Lorentz particle(String label, Lorentz measured) {
        Node squaredMass = measured.dot(measured).apply(Op.MAX, event.graph.constant(0));
        Map<String, Node> own =
                valuesOf(measured, measured.pt2().sqrt(), measured.eta(), measured.phi(), squaredMass.sqrt());
        Set<String> given = card.resolutions().getOrDefault(label, Map.of()).keySet();
        String kind =
                Resolutions.SIZES.stream().filter(given::contains).findFirst().orElse("pt");
        Node size = adjusted(label, kind, own);
        Node eta;
        Node sinh;
        if (given.contains(Resolutions.THETA)) {
            Node theta = adjusted(label, Resolutions.THETA, withTheta(own, measured));
            sinh = theta.apply(Op.COS).over(theta.apply(Op.SIN));
            eta = sinh.plus(sinh.squared().plus(1).sqrt()).apply(Op.LOG);
        } else {
            eta = adjusted(label, "eta", own);
            sinh = eta.apply(Op.EXP).minus(eta.apply(Op.EXP).inverse()).times(0.5);
        }
        Node phi = adjusted(label, "phi", own);
        Node pt = kind.equals("pt")
                ? size
                : (kind.equals("p") ? size : size.squared().minus(squaredMass).sqrt())
                        .over(sinh.squared().plus(1).sqrt());
        Lorentz fitted =
                Lorentz.onShell(squaredMass, pt.times(phi.apply(Op.COS)), pt.times(phi.apply(Op.SIN)), pt.times(sinh));
        addTransfers(own, withTheta(valuesOf(fitted, pt, eta, phi, squaredMass.sqrt()), fitted));
        return fitted;
    }

    /** Adds the polar angle to a particle's values. */
    private static Map<String, Node> withTheta(Map<String, Node> values, Lorentz vector) {
        Map<String, Node> all = new HashMap<>(values);
        all.put(Resolutions.THETA, vector.pt2().sqrt().apply(Op.ATAN2, vector.z()));
        return all;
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
        boolean angle = Resolutions.POLAR.contains(component) || component.equals("phi");
        boolean size = Resolutions.SIZES.contains(component);
        Node shift = event.graph.input(Source.VARIABLES, coordinates.size());
        Optional<Syntax> density = Resolutions.density(formula);
        Node resolution;
        if (density.isPresent()) {
            densities.put(coordinates.size(), density.get());
            resolution = angle ? event.graph.constant(ANGLE_STEP) : (size ? value : event.scale).times(STEP);
        } else if (measured) {
            residuals.add(shift);
            resolution = lowered(formula, own);
        } else {
            resolution = angle ? event.graph.constant(STEP) : event.scale.times(STEP);
        }
        Node fitted = value.plus(resolution.times(shift));
        Node least = event.graph.constant(Double.NEGATIVE_INFINITY);
        Optional<Node> reach = Optional.empty();
        if (size) {
            least = (component.equals("e") ? value.minus(Objects.requireNonNull(own.get("m"))) : value)
                    .over(resolution)
                    .negated();
            // A massive particle's pt or p passes smoothly through zero. A search that ends beyond shows that the
            // particle would vanish.
            Node mass = component.equals("e") ? event.graph.constant(0) : Objects.requireNonNull(own.get("m"));
            reach = Optional.of(
                    shift.minus(least).apply(Op.ABS).plus(mass.over(resolution)).times(REACH));
        } else if (!measured || density.isPresent()) {
            reach = Optional.of(event.graph.constant(REACH / STEP));
        }
        coordinates.add(new Coordinate(label + "_" + component, fitted, resolution, measured, least, reach));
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
