package org.almin.events.internal.particles;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.tables.internal.text.CellSplitter;
import org.almin.tables.internal.text.Lines;
import org.almin.tables.internal.text.Records;
import org.jspecify.annotations.Nullable;

/**
 * The text formats of HepMC 2 (IO_GenEvent) and HepMC 3 (Asciiv3). A line's first letter says what it holds, and an
 * event runs from one E line to the next. A record is marked with the version of its listing.
 */
final class HepMc implements ParticleFormat {
    private static final int SECOND = 2;
    private static final int THIRD = 3;

    /** In the second version's E line, the cells with the number of vertices and with the length of the random state. */
    private static final int VERTICES = 8;

    private static final int RANDOM_STATES = 11;

    /** The names that Rivet takes for the nominal weight, in any letter case. */
    private static final Set<String> NOMINAL = Set.of("", "0", "default", "weight", "nominal");

    private final Lines lines;
    /** The name of the first weight, if that is taken as the nominal one for want of a usual name. */
    private volatile @Nullable String guessedWeight;
    /** The version of the open listing, or 0 between listings. */
    private int version;

    private int firstVersion;
    private boolean hadEvents;
    private List<String> weightNames = List.of();

    HepMc(Lines lines) {
        this.lines = lines;
    }

    @Override
    public String name() {
        return "HepMC" + firstVersion;
    }

    @Override
    public List<Particles.Scalar> scalars() {
        return List.of(Particles.Scalar.WEIGHT, Particles.Scalar.NUMBER);
    }

    @Override
    public List<String> weightNames() {
        return weightNames;
    }

    @Override
    public List<String> notes() {
        String name = guessedWeight;
        return name == null
                ? List.of()
                : List.of("no weight is called Weight, Default, Nominal or 0, so the column weight is the first, '"
                        + Names.brief(name) + "'; a card can name another as weight_NAME");
    }

    @Override
    public boolean cut(Records into) {
        long start = 0;
        while (lines.advance()) {
            boolean opens = lines.has("E ", lines.from);
            if (start > 0 && (opens || lines.startsWith("HepMC::"))) {
                lines.pushBack();
                into.end(version);
                hadEvents = true;
                return true;
            }
            if (opens && version == 0) {
                throw lines.error(lines.number, "this event stands outside of a START_EVENT_LISTING");
            }
            start = opens ? lines.number : start;
            if (start == 0) {
                readBetweenEvents();
            } else if (!lines.has("A ", lines.from)) {
                into.append(lines);
            }
        }
        if (version != 0) {
            throw lines.error(
                    start > 0 ? start : lines.number, "the file is cut short here: it has no END_EVENT_LISTING");
        }
        return false;
    }

    private void readBetweenEvents() {
        String line = lines.text().strip();
        if (line.startsWith("HepMC::") && line.endsWith("-START_EVENT_LISTING")) {
            version = line.contains("::Asciiv3-") ? THIRD : line.contains("::IO_GenEvent-") ? SECOND : 0;
            if (version == 0) {
                throw lines.error(lines.number, "of HepMC's layouts, only IO_GenEvent and Asciiv3 are read");
            }
            firstVersion = firstVersion == 0 ? version : firstVersion;
        } else if (line.startsWith("HepMC::") && line.contains("-END_EVENT_LISTING")) {
            version = 0;
        } else if (line.startsWith("P ") || line.startsWith("V ")) {
            throw lines.error(lines.number, "a particle or vertex comes before the E line of its event");
        } else if (line.startsWith("W ")) {
            // The names are joined by escaped line breaks, or by blanks in files of other writers.
            List<String> names = List.of(line.substring(2).strip().split(line.contains("\\|") ? "\\\\\\|" : "\\s++"));
            if (hadEvents && !names.equals(weightNames)) {
                throw lines.error(
                        lines.number, "the weights have other names from here on; give each run as a file of its own");
            }
            weightNames = hadEvents ? weightNames : names;
        }
    }

    @Override
    public void parse(Records records, int record, CellSplitter cells, Particles into) {
        int at = Particles.splitLine(records, records.from(record), cells);
        into.set(Particles.Scalar.NUMBER, Particles.number(cells, 1, "the event number"));
        into.set(Particles.Scalar.WEIGHT, 1);
        if (records.mark(record) == THIRD) {
            parseThird(records, at, records.to(record), cells, into);
        } else {
            parseSecond(records, record, at, cells, into);
        }
    }

    /** The lines are "E number vertices particles", "W weight..." and "P id mother pdg px py pz e m status". */
    private void parseThird(Records records, int from, int end, CellSplitter cells, Particles into) {
        int announced = Particles.integer(cells, 3, "the number of particles");
        int listed = 0;
        for (int at = from; at <= end; ) {
            at = Particles.splitLine(records, at, cells);
            switch (key(cells)) {
                case 'U' -> readUnit(cells, into);
                case 'W' -> readWeights(cells, 1, cells.count - 1, weightNames, into);
                case 'P' -> {
                    listed++;
                    readParticle(cells, 3, into);
                }
                default -> {}
            }
        }
        requireCount("particles", announced, listed);
    }

    /**
     * The E line ends with the weights, which an N line names. "V barcode id x y z t orphans outgoing" announces the
     * lines "P barcode pdg px py pz e m status" that follow it.
     */
    private void parseSecond(Records records, int record, int from, CellSplitter cells, Particles into) {
        int vertices = Particles.integer(cells, VERTICES, "the number of vertices");
        List<String> names = List.of();
        int listedVertices = 0;
        long announced = 0;
        int listed = 0;
        for (int at = from; at <= records.to(record); ) {
            at = Particles.splitLine(records, at, cells);
            switch (key(cells)) {
                case 'U' -> readUnit(cells, into);
                case 'N' ->
                    names = IntStream.range(2, cells.count)
                            .mapToObj(cells::text)
                            .toList();
                case 'V' -> {
                    listedVertices++;
                    announced += Particles.integer(cells, 7, "a vertex's number of incoming particles");
                    announced += Particles.integer(cells, 8, "a vertex's number of outgoing particles");
                }
                case 'P' -> {
                    listed++;
                    readParticle(cells, 2, into);
                }
                default -> {}
            }
        }
        Particles.splitLine(records, records.from(record), cells);
        int states = Particles.integer(cells, RANDOM_STATES, "the number of random states");
        int countCell = RANDOM_STATES + 1 + Math.min(Math.max(0, states), cells.count);
        int weights = Particles.integer(cells, countCell, "the number of weights");
        requireCount("weights", weights, cells.count - countCell - 1);
        readWeights(cells, countCell + 1, weights, names, into);
        requireCount("vertices", vertices, listedVertices);
        requireCount("particles", announced, listed);
    }

    private static char key(CellSplitter cells) {
        return cells.count == 0 ? ' ' : (char) cells.bytes[cells.from(0)];
    }

    /** The id is followed by px, py, pz, e, the mass and the status. */
    private static void readParticle(CellSplitter cells, int idCell, Particles into) {
        if (Particles.integer(cells, idCell + 6, "a particle's status") == Particles.FINAL_STATE) {
            into.add(cells, idCell, idCell + 1);
        }
    }

    private static void readUnit(CellSplitter cells, Particles into) {
        String unit = cells.count > 1 ? cells.text(1) : "";
        if (!unit.equalsIgnoreCase("GEV") && !unit.equalsIgnoreCase("MEV")) {
            throw new InvalidEvent("the unit of momentum is '" + Names.brief(unit) + "', not GEV or MEV");
        }
        into.unit = unit.equalsIgnoreCase("GEV") ? "GeV" : "MeV";
    }

    /** The nominal weight is the first with one of the usual names, or else the first of all. */
    private void readWeights(CellSplitter cells, int first, int count, List<String> names, Particles into) {
        int nominal = nominal(names, count);
        if (nominal < 0 && count > 1 && !names.isEmpty()) {
            guessedWeight = names.get(0);
        }
        if (count > 0) {
            into.set(Particles.Scalar.WEIGHT, Particles.number(cells, first + Math.max(0, nominal), "the weight"));
        }
        if (into.wantsWeights) {
            into.addWeights(cells, first, count, names);
        }
    }

    private static int nominal(List<String> names, int count) {
        for (int place = 0; place < Math.min(count, names.size()); place++) {
            if (NOMINAL.contains(names.get(place).toLowerCase(Locale.ROOT))) {
                return place;
            }
        }
        return -1;
    }

    private static void requireCount(String what, long announced, int listed) {
        if (announced != listed) {
            throw new InvalidEvent("the event announces " + announced + " " + what + ", but lists " + listed);
        }
    }
}
