package org.almin.kinematics;

import java.util.stream.Stream;
import org.almin.kinematics.internal.pipeline.Measurements;

/**
 * One particle's four-momentum in many events, in GeV. It reads the arrays that it is given, and does not copy them.
 *
 * @since 1.1
 */
public final class FourVectors {
    private enum Coordinates {
        ENERGY,
        MASS,
        POLAR
    }

    private final Coordinates coordinates;
    private final double[][] columns;

    private FourVectors(Coordinates coordinates, double[]... columns) {
        this.coordinates = coordinates;
        this.columns = columns;
        if (Stream.of(columns).anyMatch(column -> column.length != size())) {
            throw new IllegalArgumentException("the components have the lengths "
                    + Stream.of(columns).map(column -> column.length).toList() + ", but must have one length");
        }
    }

    /** Returns the vectors with these components. */
    public static FourVectors of(double[] e, double[] px, double[] py, double[] pz) {
        return new FourVectors(Coordinates.ENERGY, e, px, py, pz);
    }

    /** Returns the vectors with these three-momenta and masses. */
    public static FourVectors ofPxPyPzM(double[] px, double[] py, double[] pz, double[] mass) {
        return new FourVectors(Coordinates.MASS, px, py, pz, mass);
    }

    /** Returns vectors without pz, which is all that MT2 needs. */
    public static FourVectors ofPxPyM(double[] px, double[] py, double[] mass) {
        return ofPxPyPzM(px, py, new double[px.length], mass);
    }

    /** Returns the vectors with these collider coordinates. */
    public static FourVectors ofPtEtaPhiM(double[] pt, double[] eta, double[] phi, double[] mass) {
        return new FourVectors(Coordinates.POLAR, pt, eta, phi, mass);
    }

    /** Returns the number of events. */
    public int size() {
        return columns[0].length;
    }

    /** Checks one event's vector, and writes it among that event's numbers. */
    void write(int event, String label, double[] numbers, int at) {
        double a = columns[0][event];
        double b = columns[1][event];
        double c = columns[2][event];
        double d = columns[3][event];
        switch (coordinates) {
            case ENERGY -> Measurements.cartesian(label, a, b, c, d, numbers, at);
            case MASS ->
                Measurements.cartesian(label, Math.sqrt(a * a + b * b + c * c + d * Math.abs(d)), a, b, c, numbers, at);
            case POLAR -> Measurements.polar(label, a, b, c, d, numbers, at);
        }
    }
}
