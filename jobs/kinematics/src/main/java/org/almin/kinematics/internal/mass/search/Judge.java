package org.almin.kinematics.internal.mass.search;

import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.pipeline.Answers;

/** Runs the {@link Verdict} on one point after another of the prepared event, for one thread. The getters describe the last point. */
final class Judge {
    private static final double[] NONE = {};

    private final Kernel judgement;
    private final Kernel conversion;
    private final double[] prepared;
    private final double[] given = new double[2];
    private final double[] judged;
    private final double[] momenta;
    private final double[] piece = new double[1];
    private final double[] converted = new double[SearchCode.CERTAINTY + 1];

    Judge(SearchCode code, double[] prepared) {
        this.prepared = prepared;
        judgement = code.judgement.copy();
        conversion = code.conversion.copy();
        momenta = new double[4 * code.relaxation.unknowns];
        judged = new double[SearchCode.OWN_FRAMES + momenta.length + code.parameterSlots.length];
    }

    /** Turns to a point, and tells whether a bound certifies it. */
    boolean certifies(double[] x, double bound, double feasibility) {
        given[0] = bound;
        given[1] = feasibility;
        judgement.run(x, prepared, given, judged);
        return judged[SearchCode.CERTIFIED] > 0;
    }

    /** Turns to a point. */
    void inspect(double[] x) {
        certifies(x, Double.NaN, Double.NaN);
    }

    double largest() {
        return judged[SearchCode.LARGEST];
    }

    double violation() {
        return judged[SearchCode.VIOLATION];
    }

    double neededBound() {
        return judged[SearchCode.NEEDED_BOUND];
    }

    double target() {
        return judged[SearchCode.TARGET];
    }

    /** Returns each unknown's four-vector in its own frame. */
    double[] momenta() {
        System.arraycopy(judged, SearchCode.OWN_FRAMES, momenta, 0, momenta.length);
        return momenta;
    }

    void storeReportedMomenta(double[][] columns, int event) {
        Answers.store(judged, SearchCode.OWN_FRAMES + momenta.length, columns, event);
    }

    /** Returns a value of the largest piece in the units that the certainty applies to. */
    double minimized(double largest) {
        return convert(largest, SearchCode.MINIMIZED);
    }

    double inCardTerms(double largest) {
        return convert(largest, SearchCode.IN_CARD_TERMS);
    }

    /** Returns, in the card's terms, the highest value that a bound certifies. */
    double provedUpTo(double bound) {
        return convert(bound, SearchCode.PROVED_UP_TO);
    }

    double certainty() {
        return convert(0, SearchCode.CERTAINTY);
    }

    /** An infinite bound stays so, whatever the card's function makes of it. */
    private double convert(double largest, int into) {
        piece[0] = largest;
        conversion.run(piece, prepared, NONE, converted);
        return Double.isInfinite(largest) ? largest : converted[into];
    }
}
