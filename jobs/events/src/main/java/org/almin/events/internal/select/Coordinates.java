package org.almin.events.internal.select;

import java.util.List;
import org.almin.kinematics.FourVector;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Measurements;

/** The ways in which a table gives a particle, a missing momentum or a plain number. */
public enum Coordinates {
    E_PX_PY_PZ("e", "px", "py", "pz") {
        @Override
        public void convert(String label, double[] v) {
            Measurements.cartesian(label, v[0], v[1], v[2], v[3], v, 0);
        }

        @Override
        public int convertRun(double[][] columns, int from, int to) {
            double[] e = columns[0];
            double[] px = columns[1];
            double[] py = columns[2];
            double[] pz = columns[3];
            for (int event = from; event < to; event++) {
                double energy = Measurements.energy(e[event], px[event], py[event], pz[event]);
                if (Double.isNaN(energy)) {
                    return event;
                }
                e[event] = energy;
            }
            return to;
        }
    },
    PT_ETA_PHI_M("pt", "eta", "phi", "m") {
        @Override
        public void convert(String label, double[] v) {
            Measurements.polar(label, v[0], eta(label, v[1]), azimuth(label, v[2]), v[3], v, 0);
        }
    },
    PX_PY_PZ_M("px", "py", "pz", "m") {
        @Override
        public void convert(String label, double[] v) {
            Measurements.cartesian(
                    label, FourVector.ofPxPyPzM(v[0], v[1], v[2], v[3]).e(), v[0], v[1], v[2], v, 0);
        }
    },
    PT_ETA_PHI_E("pt", "eta", "phi", "e") {
        @Override
        public void convert(String label, double[] v) {
            double energy = v[3];
            Measurements.polar(label, v[0], eta(label, v[1]), azimuth(label, v[2]), 0, v, 0);
            Measurements.cartesian(label, energy, v[1], v[2], v[3], v, 0);
        }
    },
    X_Y("x", "y") {
        @Override
        public void convert(String label, double[] v) {
            Measurements.number(label, v[0]);
            Measurements.number(label, v[1]);
        }

        @Override
        public int convertRun(double[][] columns, int from, int to) {
            double[] x = columns[0];
            double[] y = columns[1];
            int event = from;
            while (event < to && Measurements.isUsable(x[event]) && Measurements.isUsable(y[event])) {
                event++;
            }
            return event;
        }
    },
    PT_PHI("pt", "phi") {
        @Override
        public void convert(String label, double[] v) {
            double pt = Measurements.number(label, v[0]);
            double phi = azimuth(label, Measurements.number(label, v[1]));
            if (pt < 0) {
                throw new InvalidEvent(label + " is negative: " + pt);
            }
            v[0] = pt * Math.cos(phi);
            v[1] = pt * Math.sin(phi);
        }
    },
    NUMBER("value") {
        @Override
        public void convert(String label, double[] v) {
            Measurements.number(label, v[0]);
        }
    };

    /** Angles run from -pi or from 0, and a sum or difference of two may not have been wrapped. The rest is for rounding. */
    private static final double LEAST_PHI = -2 * Math.PI - 0.01;

    private static final double GREATEST_PHI = 4 * Math.PI + 0.01;

    /** Beyond this, pt is less than the rounding of pz. */
    private static final double GREATEST_ETA = 40;

    public static final List<Coordinates> OF_PARTICLE = List.of(E_PX_PY_PZ, PT_ETA_PHI_M, PX_PY_PZ_M, PT_ETA_PHI_E);
    public static final List<Coordinates> OF_MISSING = List.of(X_Y, PT_PHI);
    /** These give a particle's mass and transverse momentum even without pz or eta. */
    public static final List<Coordinates> WITH_MASS = List.of(PX_PY_PZ_M, PT_ETA_PHI_M);

    @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
    public final List<String> components;

    Coordinates(String... components) {
        this.components = List.of(components);
    }

    /** Tells whether a component is in the table's unit of momentum. */
    public static boolean isMomentum(String component) {
        return !List.of("eta", "phi", "value").contains(component);
    }

    private static double azimuth(String label, double phi) {
        if (phi < LEAST_PHI || phi > GREATEST_PHI) {
            throw new InvalidEvent("the phi of " + label + " is " + phi + ", which is a placeholder or not in radians");
        }
        return phi;
    }

    private static double eta(String label, double eta) {
        if (Math.abs(eta) > GREATEST_ETA && Double.isFinite(eta)) {
            throw new InvalidEvent("the eta of " + label + " is " + eta + ", which is a placeholder or absurdly large");
        }
        return eta;
    }

    public static boolean isLongitudinal(String component) {
        return component.equals("pz") || component.equals("eta");
    }

    /** Turns the components v, in GeV, into Cartesian ones in their place, or throws an {@link InvalidEvent}. */
    public abstract void convert(String label, double[] v);

    /** Converts a run of events in a tight loop, where that pays, and returns the first that is left to convert. */
    public int convertRun(double[][] columns, int from, int to) {
        return from;
    }
}
