package org.almin.formula.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;

/** The line shapes of formulas. They are plain arithmetic, so that their derivatives are exact. */
final class Shapes {
    record Shape(int arity, Function<List<Node>, Node> formula) {}

    static final Map<String, Shape> BY_NAME = Map.of(
            "gauss", new Shape(3, a -> gauss(a.get(0).minus(a.get(1)), a.get(2))),
            "breit_wigner", new Shape(3, a -> breitWigner(a.get(0).minus(a.get(1)), a.get(2))),
            "voigt", new Shape(4, a -> voigt(a.get(0).minus(a.get(1)), a.get(2), a.get(3))),
            "crystal_ball", new Shape(5, a -> crystalBall(a.get(0).minus(a.get(1)), a.get(2), a.get(3), a.get(4))));

    /** With this many terms Weideman's series is good to about 1e-14 of the peak. */
    private static final int TERMS = 40;

    private static final double SCALE = Math.sqrt(TERMS / Math.sqrt(2));

    private Shapes() {}

    private static Node gauss(Node offset, Node sigma) {
        Node bell = offset.times(sigma.inverse()).squared().times(-0.5).apply(Op.EXP);
        return bell.times(sigma.inverse().times(1 / Math.sqrt(2 * Math.PI)));
    }

    private static Node breitWigner(Node offset, Node width) {
        return width.times(0.5 / Math.PI)
                .over(offset.squared().plus(width.squared().times(0.25)));
    }

    /** The Gaussian at the point or at the start of the tail, times the power law from there on. The peak is 1. */
    private static Node crystalBall(Node offset, Node sigma, Node alpha, Node power) {
        Node pull = offset.times(sigma.inverse());
        Node core = pull.apply(Op.MAX, alpha.negated());
        Node tail = core.minus(pull).times(alpha.over(power)).plus(1).apply(Op.POW, power.negated());
        return core.squared().times(-0.5).apply(Op.EXP).times(tail);
    }

    /**
     * The real part of the Faddeeva function, by the series of Weideman (1994) in Z = (L + iz) / (L - iz). Here z is
     * multiplied through by s = sqrt(2) sigma, so that sigma may be 0. With q = 1 / (L s + width / 2 - i offset) it
     * follows that Z = 2 L s q - 1, and that the density is Re(2 s q^2 p(Z) + q / sqrt(pi)) / sqrt(pi).
     */
    private static Node voigt(Node offset, Node width, Node sigma) {
        Node s = sigma.apply(Op.ABS).times(Math.sqrt(2));
        Node shifted = s.times(SCALE).plus(width.apply(Op.ABS).times(0.5));
        Node norm = shifted.squared().plus(offset.squared()).inverse();
        Node qRe = shifted.times(norm);
        Node qIm = offset.times(norm);
        Node zRe = qRe.times(s.times(2 * SCALE)).plus(-1);
        Node zIm = qIm.times(s.times(2 * SCALE));
        // A real polynomial at Z equals its remainder a Z + b after division by the quadratic that has the root Z.
        Node trace = zRe.times(2);
        Node modulus = zRe.squared().plus(zIm.squared());
        Node a = offset.graph.constant(0);
        Node b = a;
        for (int n = TERMS; n >= 1; n--) {
            Node next = b.plus(trace.times(a));
            b = modulus.times(a).negated().plus(coefficient(n));
            a = next;
        }
        Node series = qRe.squared()
                .minus(qIm.squared())
                .times(a.times(zRe).plus(b))
                .minus(qRe.times(qIm).times(2).times(a.times(zIm)));
        return series.times(s.times(2 / Math.sqrt(Math.PI))).plus(qRe.times(1 / Math.PI));
    }

    /** Returns a Fourier coefficient of (L^2 + t^2) exp(-t^2), where t = L tan(angle / 2). */
    private static double coefficient(int n) {
        int samples = 2 * TERMS;
        return IntStream.range(1 - samples, samples)
                        .mapToDouble(k -> {
                            double angle = k * Math.PI / samples;
                            double t = SCALE * Math.tan(angle / 2);
                            return (SCALE * SCALE + t * t) * Math.exp(-t * t) * Math.cos(n * angle);
                        })
                        .sum()
                / (2 * samples);
    }
}
