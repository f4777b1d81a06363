package org.almin.core.internal.alm;

import org.almin.api.Option;

/** The options of {@code alm} and {@code penalty}. Equation numbers are those of Cho et al. */
final class AlmOptions {
    static final Option<Double> MU0 = Option.positive("mu0", 0.1, "the first penalty parameter (eq. 3.16)");
    static final Option<Double> TAU_MU =
            Option.fraction("tau_mu", 0.2, "the factor by which phase 1 shrinks mu (eq. 3.20)");
    static final Option<Double> ETA = Option.positive("eta", 1e-8, "the final feasibility tolerance (eq. 3.8)");
    static final Option<Boolean> RELATIVE_ETA =
            Option.flag("relative_eta", false, "multiply eta by the mass scale sqrt|f|, if that exceeds 1 (eq. 3.9)");
    static final Option<Double> ALPHA =
            Option.positive("alpha", 1e7, "the first tolerances relative to the final one (eq. 3.11)");
    static final Option<Double> GAMMA = Option.fraction("gamma", 0.2, "caps mu in the tolerances (eq. 3.13)");
    static final Option<Double> BETA0 = Option.fraction("beta0", 0.5, "the exponent in the first tolerance (eq. 3.14)");
    static final Option<Double> BETA = Option.fraction("beta", 0.3, "the exponent in the later tolerances (eq. 3.15)");
    static final Option<Double> LAMBDA0 = Option.number("lambda0", 0, "the first value of every multiplier (eq. 3.17)");
    static final Option<Integer> ROUNDS = Option.integer("rounds", 60, 1, 10_000, "most unconstrained minimizations");
    static final Option<Double> PRECISION =
            Option.positive("precision", 1e-10, "the errordef that the minimizer measures its tolerance in (eq. 3.4)");
    static final Option<Boolean> PLAIN = Option.flag(
            "plain", false, "as published: no rescaling, a maximum keeps its crease, feasibility alone ends the run");

    private AlmOptions() {}
}
