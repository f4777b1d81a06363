package org.almin.kinematics.internal.mass.search;

import org.almin.api.Evaluator;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.rows.Polisher;
import org.almin.numerics.internal.Dense;

/**
 * Polishes one point after another of the prepared event, and runs the {@link Verdict} on it, for one thread. The getters describe
 * the last point.
 */
final class Judge implements Evaluator {
    private static final double[] NONE = {};

    /** The last point, after its polishing. */
    final double[] point;

    private final Kernel judgement;
    private final Kernel conversion;
    private final Polisher polisher;
    private final boolean polishes;
    private final double[] prepared;
    private final double[] given;
    private final double[] judged;
    private final int firstSlope;
    private final int firstMomentum;
    private final double[] momenta;
    private final double[] piece = new double[1];
    private final double[] converted = new double[SearchCode.CERTAINTY + 1];

    Judge(SearchCode code, double[] prepared) {
        this.prepared = prepared;
        judgement = code.judgement.copy();
        conversion = code.conversion.copy();
        polisher = new Polisher(this, code.constraints, code.dimension);
        polishes = code.formulation.rewrites();
        point = new double[code.dimension];
        given = new double[1 + code.constraints.size()];
        momenta = new double[4 * code.relaxation.unknowns];
        firstSlope = SearchCode.LARGEST + given.length;
        firstMomentum = firstSlope + given.length * point.length;
        judged = new double[firstMomentum + momenta.length + code.reportedLength];
    }

    /** Turns to a point as it is. */
    void inspect(double[] x) {
        Dense.copy(x, point);
        judgement.run(point, prepared, given, judged);
    }

    /** Turns to a solver's point, after moving it onto the constraints. */
    void polish(double[] x, double leastSine) {
        Dense.copy(x, point);
        polisher.polish(point, polishes, leastSine);
        System.arraycopy(polisher.multipliers, 0, given, 1, polisher.multipliers.length);
        judgement.run(point, prepared, given, judged);
    }

    /** Tells whether a bound certifies the point that was last polished. */
    boolean isCertifiedBy(double bound) {
        given[0] = bound;
        judgement.run(point, prepared, given, judged);
        return judged[SearchCode.CERTIFIED] > 0;
    }

    @Override
    public void values(double[] x, double[] rows) {
        judgement.run(x, prepared, given, judged);
        System.arraycopy(judged, SearchCode.LARGEST, rows, 0, rows.length);
    }

    /** The polisher asks for it only where it has just asked for the values. */
    @Override
    public void jacobian(double[] x, double[] jacobian) {
        System.arraycopy(judged, firstSlope, jacobian, 0, jacobian.length);
    }

    boolean isFeasible() {
        return judged[SearchCode.FEASIBLE] > 0;
    }

    double freedomOfSharing() {
        return judged[SearchCode.FREEDOM_OF_SHARING];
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
        System.arraycopy(judged, firstMomentum, momenta, 0, momenta.length);
        return momenta;
    }

    void storeReportedMomenta(double[][] columns, int event) {
        Answers.store(judged, firstMomentum + momenta.length, columns, event);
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
