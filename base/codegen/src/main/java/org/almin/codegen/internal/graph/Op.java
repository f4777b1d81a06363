package org.almin.codegen.internal.graph;

import java.util.Locale;

/** What a node computes. A named operation is the method of that name in {@link Math} or {@link Special}. */
public enum Op {
    CONSTANT(0),
    INPUT(0),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    NEGATE(1),
    /** The second operand if the first is above zero, else zero even if the second is NaN. */
    GATE(2),
    /** The product, which is zero if the first operand is, even if the second is infinite or NaN. */
    SCALE(2),
    POW(2),
    ATAN2(2),
    MIN(2),
    MAX(2),
    COPY_SIGN(2),
    ABS(1),
    SIGNUM(1),
    SQRT(1),
    EXP(1),
    LOG(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    ERF(1),
    ERFC(1),
    LGAMMA(1),
    /** The derivative of the digamma function whose order is the second operand, a constant. */
    POLYGAMMA(2);

    public final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    /** Returns the class that has its {@link #method}. */
    public Class<?> owner() {
        return switch (this) {
            case GATE, SCALE, ERF, ERFC, LGAMMA, POLYGAMMA -> Special.class;
            default -> Math.class;
        };
    }

    public String method() {
        return this == COPY_SIGN ? "copySign" : name().toLowerCase(Locale.ROOT);
    }
}
