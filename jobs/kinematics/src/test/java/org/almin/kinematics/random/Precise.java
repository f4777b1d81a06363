package org.almin.kinematics.random;

import java.math.BigDecimal;
import java.math.MathContext;
import org.almin.kinematics.FourVector;

/** Four-vectors in fifty digits. It shares no code with the compiler of cards. */
record Precise(BigDecimal e, BigDecimal x, BigDecimal y, BigDecimal z) {
    private static final MathContext DIGITS = new MathContext(50);

    static Precise of(FourVector p) {
        return new Precise(
                new BigDecimal(p.e()), new BigDecimal(p.px()), new BigDecimal(p.py()), new BigDecimal(p.pz()));
    }

    /** Takes the momentum alone, and gives it the energy of a mass. */
    static Precise onShell(FourVector p, double mass) {
        Precise given = of(p);
        return new Precise(
                root(new BigDecimal(mass)
                        .pow(2)
                        .add(given.x.pow(2))
                        .add(given.y.pow(2))
                        .add(given.z.pow(2))),
                given.x,
                given.y,
                given.z);
    }

    Precise plus(Precise other) {
        return new Precise(e.add(other.e), x.add(other.x), y.add(other.y), z.add(other.z));
    }

    /** Returns the vector with the transverse energy, and no pz. */
    Precise transverse() {
        return new Precise(root(e.pow(2).subtract(z.pow(2)).max(BigDecimal.ZERO)), x, y, BigDecimal.ZERO);
    }

    double mass() {
        return root(e.pow(2).subtract(x.pow(2)).subtract(y.pow(2)).subtract(z.pow(2)))
                .doubleValue();
    }

    double pt() {
        return root(x.pow(2).add(y.pow(2))).doubleValue();
    }

    private static BigDecimal root(BigDecimal square) {
        return square.abs().sqrt(DIGITS).multiply(BigDecimal.valueOf(square.signum()));
    }
}
