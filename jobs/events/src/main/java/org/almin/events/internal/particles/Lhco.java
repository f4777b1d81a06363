package org.almin.events.internal.particles;

import java.util.List;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.Measurements;
import org.almin.tables.internal.text.CellSplitter;
import org.almin.tables.internal.text.Lines;
import org.almin.tables.internal.text.Records;

/** The LHC Olympics format of detector-level objects. Each event starts with a line numbered 0. */
final class Lhco implements ParticleFormat {
    private static final int B_JET = 5;
    private static final int LIGHT_JET = 21;
    private static final int MISSING = 6;

    private final Lines lines;
    private final CellSplitter scratch = new CellSplitter(CellSplitter.BLANKS);

    Lhco(Lines lines) {
        this.lines = lines;
    }

    @Override
    public String name() {
        return "LHCO";
    }

    @Override
    public List<Particles.Scalar> scalars() {
        return List.of(Particles.Scalar.NUMBER);
    }

    @Override
    public boolean sumsInvisibles() {
        return false;
    }

    /** A jet has no charge, so a tagged one answers to b and anti-b, and any other to the light quarks and the gluon. */
    @Override
    public boolean matches(int code, int id) {
        return code == id
                || (code == B_JET && id == -B_JET)
                || (code == LIGHT_JET && Math.abs(id) >= 1 && Math.abs(id) <= 4);
    }

    @Override
    public boolean cut(Records into) {
        long start = 0;
        boolean hasMissing = false;
        while (lines.advance()) {
            scratch.split(lines.bytes, lines.from, lines.to);
            boolean opens = scratch.count > 0 && scratch.text(0).equals("0");
            if (opens && start > 0) {
                lines.pushBack();
                into.end();
                return true;
            }
            start = opens ? lines.number : start;
            if (start == 0 && scratch.count > 1 && scratch.text(0).matches("\\d++")) {
                throw lines.error(lines.number, "an object comes before the first event's line, which starts with 0");
            }
            hasMissing |= scratch.count > 7 && scratch.text(1).equals("6");
            if (start > 0) {
                into.append(lines);
            }
        }
        if (start > 0) {
            if (!hasMissing) {
                throw lines.error(start, "the file is cut short: its last event has no missing energy");
            }
            into.end();
        }
        return start > 0;
    }

    @Override
    public void parse(Records records, int record, CellSplitter cells, Particles into) {
        int at = Particles.splitLine(records, records.from(record), cells);
        into.set(
                Particles.Scalar.NUMBER, cells.count > 1 ? Particles.number(cells, 1, "the event number") : Double.NaN);
        boolean hasMissing = false;
        double[] momentum = new double[4];
        while (at <= records.to(record)) {
            at = Particles.splitLine(records, at, cells);
            if (cells.count == 0) {
                continue;
            }
            if (cells.count < 8) {
                throw new InvalidEvent("an object has only " + cells.count + " numbers");
            }
            int type = (int) Particles.number(cells, 1, "an object's type");
            // Only for a jet is jmas the object's own mass.
            Measurements.polar(
                    "an object",
                    Particles.number(cells, 4, "a pt"),
                    Particles.number(cells, 2, "an eta"),
                    Particles.number(cells, 3, "a phi"),
                    type == 4 || type == 3 ? Math.max(0, Particles.number(cells, 5, "a jmas")) : 0,
                    momentum,
                    0);
            if (type == MISSING) {
                into.missingX = momentum[1];
                into.missingY = momentum[2];
                hasMissing = true;
            } else {
                into.add(code(type, cells), momentum[0], momentum[1], momentum[2], momentum[3]);
            }
        }
        if (!hasMissing) {
            throw new InvalidEvent("the event has no missing energy (type 6)");
        }
    }

    private static int code(int type, CellSplitter cells) {
        return switch (type) {
            case 0 -> 22;
            case 1, 2, 3 -> (9 + 2 * type) * (Particles.number(cells, 6, "an ntrk") > 0 ? -1 : 1);
            case 4 -> Particles.number(cells, 7, "a btag") > 0 ? B_JET : LIGHT_JET;
            default -> 0;
        };
    }
}
