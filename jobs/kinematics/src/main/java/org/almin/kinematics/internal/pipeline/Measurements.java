package org.almin.kinematics.internal.pipeline;

import java.util.List;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;

/** The measured numbers of a block of events, in GeV: one array for each place that {@link CompiledCard} names.
 * The static methods check numbers before they go in. */
public final class Measurements {
    /** The share of E^2 by which rounding, to four digits or so, can make a squared mass negative. */
    private static final double SPACELIKE_SHARE = 2e-3;
    /** What rounding to two decimals does to an energy, in GeV. */
    private static final double LAST_DECIMAL = 0.015;

    /** In a very soft particle, it is taken to do no more than this share of the energy. */
    private static final double LARGEST_ROUNDING = 0.05;

    private static final double LARGEST = 1e30;

    /** For each number, its value in each event. */
    public final double[][] columns;

    /** Which events are to be solved. The numbers of the others may be anything. */
    public final boolean[] usable;

    /** How many events the arrays hold now. */
    public int size;

    public Measurements(int numbers, int capacity) {
        columns = new double[numbers][capacity];
        usable = new boolean[capacity];
    }

    public int capacity() {
        return usable.length;
    }

    /** Copies one event's numbers. */
    public void get(int event, double[] numbers) {
        for (int k = 0; k < columns.length; k++) {
            numbers[k] = columns[k][event];
        }
    }

    /** Copies an event into a row of another block, where it is then usable. */
    void copy(int event, Measurements other, int row) {
        for (int k = 0; k < columns.length; k++) {
            other.columns[k][row] = columns[k][event];
        }
        other.usable[row] = true;
    }

    /** Sets one event's numbers, and marks it as usable. */
    public void set(int event, double[] numbers) {
        for (int k = 0; k < columns.length; k++) {
            columns[k][event] = numbers[k];
        }
        usable[event] = true;
    }

    /**
     * Returns the energy to compute with, or NaN if the momentum is unusable. A particle that is spacelike by no more
     * than rounding becomes massless and keeps its three-momentum.
     */
    public static double energy(double e, double px, double py, double pz) {
        double squared = px * px + py * py + pz * pz;
        double energy = Math.max(e, Math.sqrt(squared));
        boolean spacelike = squared - e * e > SPACELIKE_SHARE * squared
                && energy - e > Math.min(LAST_DECIMAL, LARGEST_ROUNDING * energy);
        return squared + e * e < LARGEST && e >= 0 && !spacelike ? energy : Double.NaN;
    }

    /** The same on nodes. */
    public static Node energy(Node e, Node px, Node py, Node pz) {
        Node squared = px.squared().plus(py.squared()).plus(pz.squared());
        Node energy = e.apply(Op.MAX, squared.sqrt());
        Node spacelike = Gates.less(squared.times(SPACELIKE_SHARE), squared.minus(e.squared()))
                .times(Gates.less(
                        energy.times(LARGEST_ROUNDING).apply(Op.MIN, e.graph.constant(LAST_DECIMAL)), energy.minus(e)));
        return Gates.orElse(
                Gates.allPositive(
                        e,
                        List.of(isUsable(squared.plus(e.squared())), e.plus(Double.MIN_NORMAL), Gates.not(spacelike))),
                energy,
                Double.NaN);
    }

    /** Writes a momentum with its {@link #energy}, or says why it is unusable. */
    public static void cartesian(String label, double e, double px, double py, double pz, double[] event, int at) {
        double energy = energy(e, px, py, pz);
        if (Double.isNaN(energy)) {
            throw new InvalidEvent(fault(label, e, px * px + py * py + pz * pz));
        }
        event[at] = energy;
        event[at + 1] = px;
        event[at + 2] = py;
        event[at + 3] = pz;
    }

    /** A negative mass stands for a spacelike vector, as in ROOT. */
    public static void polar(String label, double pt, double eta, double phi, double mass, double[] event, int at) {
        if (pt < 0) {
            throw new InvalidEvent("the pt of " + label + " is negative: " + pt);
        }
        double pz = pt * Math.sinh(eta);
        double squared = pt * pt + pz * pz + mass * Math.abs(mass);
        if (squared < 0) {
            throw new InvalidEvent(label + " is spacelike: its mass is " + mass);
        }
        cartesian(label, Math.sqrt(squared), pt * Math.cos(phi), pt * Math.sin(phi), pz, event, at);
    }

    public static double number(String name, double value) {
        if (!isUsable(value)) {
            throw new InvalidEvent(name + " is not finite or absurdly large");
        }
        return value;
    }

    public static boolean isUsable(double value) {
        return Math.abs(value) < LARGEST;
    }

    public static Node isUsable(Node value) {
        return Gates.less(value.apply(Op.ABS), value.graph.constant(LARGEST));
    }

    private static String fault(String label, double e, double squared) {
        if (!(squared + e * e < LARGEST)) {
            return "the momentum of " + label + " is not finite or absurdly large";
        }
        return e < 0
                ? "the energy of " + label + " is negative: " + e
                : label + " is spacelike: E = " + e + " but |p| = " + (float) Math.sqrt(squared);
    }
}
