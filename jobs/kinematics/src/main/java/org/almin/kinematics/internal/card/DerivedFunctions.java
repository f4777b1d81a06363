package org.almin.kinematics.internal.card;

import java.util.List;
import java.util.function.BinaryOperator;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.Syntax;

/**
 * Rewrites dphi, dr, rapidity and whatever is taken of an in_frame in terms of the components of particles. So the rest of almin need
 * not know them, and they may stand in any formula.
 */
public final class DerivedFunctions {
    public static final List<String> NAMES = List.of("dphi", "dr", "rapidity", "in_frame");

    /** Each level of frames makes a formula some twenty times as long. */
    private static final int MOST_FRAMES = 3;

    private record Vector(Syntax e, Syntax x, Syntax y, Syntax z) {
        Vector with(Vector other, BinaryOperator<Syntax> operation) {
            return new Vector(
                    operation.apply(e, other.e),
                    operation.apply(x, other.x),
                    operation.apply(y, other.y),
                    operation.apply(z, other.z));
        }

        Syntax spatialDot(Vector other) {
            return plus(times(x, other.x), times(y, other.y), times(z, other.z));
        }

        Syntax dot(Vector other) {
            return minus(times(e, other.e), spatialDot(other));
        }

        Syntax pt() {
            return root(plus(times(x, x), times(y, y)));
        }
    }

    private final Topology topology;

    private DerivedFunctions(Topology topology) {
        this.topology = topology;
    }

    public static Syntax expand(Syntax formula, Topology topology) {
        return new DerivedFunctions(topology).number(formula);
    }

    private Syntax number(Syntax formula) {
        if (!(formula instanceof Syntax.Call call)) {
            return formula;
        }
        if (call.function().equals("in_frame")) {
            throw new IllegalArgumentException(
                    "in_frame gives a four-vector, not a number; write e(in_frame(a, b)) or the like");
        }
        if (!NAMES.contains(call.function()) && !Momenta.takesParticles(call)) {
            return new Syntax.Call(
                    call.function(), call.arguments().stream().map(this::number).toList());
        }
        int frames = frames(call);
        if (frames > MOST_FRAMES) {
            throw new IllegalArgumentException("in_frame is nested more than " + MOST_FRAMES + " deep");
        }
        if (frames == 0 && !NAMES.contains(call.function())) {
            return call;
        }
        Scope.requireArguments(call, List.of("dphi", "dr", "angle", "dot").contains(call.function()) ? 2 : 1);
        Syntax last = call.arguments().get(call.arguments().size() - 1);
        return switch (call.function()) {
            case "dphi" -> dphi(call.first(), last);
            case "dr" ->
                root(plus(
                        squared(dphi(call.first(), last)),
                        squared(minus(number(Syntax.call("eta", call.first())), number(Syntax.call("eta", last))))));
            default -> of(call.function(), vector(call.first()), vector(last));
        };
    }

    private static Syntax of(String function, Vector a, Vector b) {
        return switch (function) {
            case "e" -> a.e;
            case "px" -> a.x;
            case "py" -> a.y;
            case "pz" -> a.z;
            case "pt" -> a.pt();
            case "p" -> root(a.spatialDot(a));
            case "m2", "dot" -> a.dot(b);
            case "m" ->
                Syntax.call(
                        "if",
                        Syntax.call("<", a.dot(a), new Syntax.Literal(0)),
                        Syntax.call("-", root(Syntax.call("-", a.dot(a)))),
                        root(a.dot(a)));
            case "phi" -> Syntax.call("atan2", a.y, a.x);
            case "eta" -> halfLogOfRatio(root(a.spatialDot(a)), a.z);
            case "rapidity" -> halfLogOfRatio(a.e, a.z);
            case "angle" ->
                Syntax.call(
                        "atan2",
                        root(plus(
                                squared(minus(times(a.y, b.z), times(a.z, b.y))),
                                squared(minus(times(a.z, b.x), times(a.x, b.z))),
                                squared(minus(times(a.x, b.y), times(a.y, b.x))))),
                        a.spatialDot(b));
            default -> root(times(minus(a.e, a.z), plus(a.e, a.z)));
        };
    }

    private Syntax dphi(Syntax first, Syntax second) {
        Vector a = direction(first);
        Vector b = direction(second);
        return Syntax.call("atan2", minus(times(a.y, b.x), times(a.x, b.y)), plus(times(a.x, b.x), times(a.y, b.y)));
    }

    /** What is no particle is an azimuth, such as the field phi of an object. */
    private Vector direction(Syntax argument) {
        if (isParticle(argument)) {
            return vector(argument);
        }
        Syntax phi = number(argument);
        return new Vector(
                new Syntax.Literal(1), Syntax.call("cos", phi), Syntax.call("sin", phi), new Syntax.Literal(0));
    }

    private boolean isParticle(Syntax argument) {
        if (argument instanceof Syntax.Name name) {
            return topology.tree().labels().contains(name.name())
                    || topology.isGroup(name.name())
                    || References.element(name.name())
                            .filter(element -> !element.list().matches("(?i).*[_.]f?phi"))
                            .isPresent();
        }
        return argument instanceof Syntax.Call call
                && (call.function().equals("in_frame")
                        || (List.of("+", "-").contains(call.function()) && isParticle(call.first())));
    }

    private Vector vector(Syntax particles) {
        if (frames(particles) == 0) {
            return new Vector(
                    Syntax.call("e", particles),
                    Syntax.call("px", particles),
                    Syntax.call("py", particles),
                    Syntax.call("pz", particles));
        }
        Syntax.Call call = (Syntax.Call) particles;
        Vector first = vector(call.first());
        return switch (call.function()) {
            case "+" ->
                call.arguments().stream()
                        .skip(1)
                        .map(this::vector)
                        .reduce(first, (a, b) -> a.with(b, DerivedFunctions::plus));
            case "-" -> first.with(first, (part, unused) -> Syntax.call("-", part));
            case "in_frame" -> {
                Scope.requireArguments(call, 2);
                yield boosted(first, vector(call.arguments().get(1)));
            }
            default ->
                throw new IllegalArgumentException("expected a particle or a sum of particles, as in m(b1 + l1)");
        };
    }

    /** A pure boost, so the axes keep their directions. */
    private static Vector boosted(Vector a, Vector frame) {
        Syntax mass = root(frame.dot(frame));
        Syntax energy = over(a.dot(frame), mass);
        Syntax share = over(plus(a.e, energy), plus(frame.e, mass));
        Vector moved = a.with(frame, (own, ofFrame) -> minus(own, times(ofFrame, share)));
        return new Vector(energy, moved.x, moved.y, moved.z);
    }

    private static int frames(Syntax formula) {
        return formula instanceof Syntax.Call call
                ? (call.function().equals("in_frame") ? 1 : 0)
                        + call.arguments().stream()
                                .mapToInt(DerivedFunctions::frames)
                                .max()
                                .orElse(0)
                : 0;
    }

    private static Syntax halfLogOfRatio(Syntax whole, Syntax along) {
        return times(new Syntax.Literal(0.5), Syntax.call("log", over(plus(whole, along), minus(whole, along))));
    }

    private static Syntax plus(Syntax... terms) {
        return Syntax.call("+", terms);
    }

    private static Syntax minus(Syntax a, Syntax b) {
        return plus(a, Syntax.call("-", b));
    }

    private static Syntax times(Syntax a, Syntax b) {
        return Syntax.call("*", a, b);
    }

    private static Syntax over(Syntax a, Syntax b) {
        return times(a, Syntax.call("/", b));
    }

    private static Syntax squared(Syntax a) {
        return Syntax.call("^", a, new Syntax.Literal(2));
    }

    private static Syntax root(Syntax a) {
        return Syntax.call("sqrt", a);
    }
}
