package org.almin.events.internal.particles;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.internal.text.CellSplitter;
import org.almin.tables.internal.text.DecimalMark;
import org.almin.tables.internal.text.Records;
import org.jspecify.annotations.Nullable;

/** The final-state particles of one event, in a buffer that is written again for each. */
final class Particles {
    static final int MOST = 20_000;
    static final int MOST_WEIGHTS = 20_000;

    /** The status of a final-state particle, in LHE and in HepMC. */
    static final int FINAL_STATE = 1;

    /** A number of the whole event. */
    enum Scalar {
        WEIGHT,
        NUMBER,
        PROCESS,
        GROUP
    }

    /** Whether the further weights are to be read. */
    final boolean wantsWeights;

    final Map<String, Double> weights = new LinkedHashMap<>();

    int count;
    int[] codes = new int[16];
    /** E, px, py and pz of one particle after another. */
    double[] momenta = new double[4 * codes.length];

    double missingX;
    double missingY;
    /** The unit that the event states, or an empty string. */
    String unit = "";
    /** Why the event cannot be read. */
    @Nullable
    String fault;

    private final double[] scalars = new double[Scalar.values().length];

    Particles(boolean wantsWeights) {
        this.wantsWeights = wantsWeights;
    }

    void clear() {
        count = 0;
        missingX = 0;
        missingY = 0;
        unit = "";
        fault = null;
        weights.clear();
        Arrays.fill(scalars, Double.NaN);
    }

    void set(Scalar scalar, double value) {
        scalars[scalar.ordinal()] = value;
    }

    double get(Scalar scalar) {
        return scalars[scalar.ordinal()];
    }

    /** Adds a run of weights. Those beyond the names are called by their place, counted from 0. */
    void addWeights(CellSplitter cells, int first, int number, List<String> names) {
        for (int i = 0; i < Math.min(number, MOST_WEIGHTS); i++) {
            weights.putIfAbsent(i < names.size() ? names.get(i) : "" + i, DecimalMark.POINT.parse(cells, first + i));
        }
    }

    void convertToGev() {
        double gev = unit.isEmpty() ? 1 : Selection.Mapping.unit(unit);
        for (int i = 0; gev != 1 && i < 4 * count; i++) {
            momenta[i] *= gev;
        }
    }

    /** Adds the particle of a line that has px, py, pz and the energy in a row. */
    void add(CellSplitter cells, int idCell, int pxCell) {
        add(
                integer(cells, idCell, "a PDG id"),
                number(cells, pxCell + 3, "an energy"),
                number(cells, pxCell, "a px"),
                number(cells, pxCell + 1, "a py"),
                number(cells, pxCell + 2, "a pz"));
    }

    void add(int code, double e, double px, double py, double pz) {
        if (count == MOST) {
            throw new InvalidEvent("the event has more than " + MOST + " particles");
        }
        if (count == codes.length) {
            codes = Arrays.copyOf(codes, 2 * count);
            momenta = Arrays.copyOf(momenta, 4 * codes.length);
        }
        momenta[4 * count] = e;
        momenta[4 * count + 1] = px;
        momenta[4 * count + 2] = py;
        momenta[4 * count + 3] = pz;
        codes[count++] = code;
    }

    double px(int particle) {
        return momenta[4 * particle + 1];
    }

    double py(int particle) {
        return momenta[4 * particle + 2];
    }

    double ptSquared(int particle) {
        return px(particle) * px(particle) + py(particle) * py(particle);
    }

    /** Splits the line that starts at an index, and returns where the next one starts. */
    static int splitLine(Records records, int from, CellSplitter cells) {
        int end = from;
        while (records.bytes[end] != '\n') {
            end++;
        }
        cells.split(records.bytes, from, end);
        return end + 1;
    }

    static int integer(CellSplitter cells, int cell, String what) {
        double value = number(cells, cell, what);
        if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
            throw new InvalidEvent(what + " is " + value + ", not a whole number of 32 bits");
        }
        return (int) value;
    }

    static double number(CellSplitter cells, int cell, String what) {
        if (cell >= cells.count) {
            throw new InvalidEvent("a line ends before " + what);
        }
        double value = DecimalMark.POINT.parse(cells, cell);
        if (Double.isNaN(value)) {
            throw new InvalidEvent(DecimalMark.fault(what, cells.text(cell)));
        }
        return Measurements.number(what, value);
    }
}
