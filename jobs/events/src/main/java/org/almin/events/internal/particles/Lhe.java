package org.almin.events.internal.particles;

import com.google.common.base.Suppliers;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.tables.internal.text.CellSplitter;
import org.almin.tables.internal.text.DecimalMark;
import org.almin.tables.internal.text.Lines;
import org.almin.tables.internal.text.Records;

/** Les Houches events (Alwall et al., hep-ph/0609017), with the weights and event groups of LHEF 3. */
final class Lhe implements ParticleFormat {
    private static final int CELLS_OF_PARTICLE = 13;

    /** Some writers leave out the lifetime and the spin. */
    private static final int FEWEST_CELLS = 11;

    private static final Pattern NAMED_WEIGHT =
            Pattern.compile("<wgt\\s[^<>]*?\\bid\\s*+=\\s*+([\"'])([^\"'<>]*+)\\1[^<>]*+>([^<]*+)<");
    private static final Pattern LISTED_WEIGHTS = Pattern.compile("<weights(?:\\s[^<>]*+)?>([^<]*+)<");

    private final LheCutter cutter;
    /** The names of the weights that an event lists without any. They are known once the first event has been cut. */
    private final Supplier<List<String>> listedNames;

    Lhe(Lines lines) {
        cutter = new LheCutter(lines);
        listedNames = Suppliers.memoize(
                () -> List.copyOf(cutter.initWeights.isEmpty() ? cutter.declaredWeights : cutter.initWeights));
    }

    @Override
    public String name() {
        return "LHE";
    }

    @Override
    public List<Particles.Scalar> scalars() {
        return List.of(Particles.Scalar.WEIGHT, Particles.Scalar.PROCESS, Particles.Scalar.GROUP);
    }

    @Override
    public List<String> weightNames() {
        return List.copyOf(cutter.declaredWeights);
    }

    @Override
    public List<String> notes() {
        return cutter.refersToFiles
                ? List.of("the files that its <eventfile> tags refer to are read only if you name them too")
                : List.of();
    }

    @Override
    public boolean hasGroups() {
        return cutter.hasGroups;
    }

    @Override
    public boolean cut(Records into) {
        return cutter.cut(into);
    }

    @Override
    public void parse(Records records, int record, CellSplitter cells, Particles into) {
        into.set(Particles.Scalar.GROUP, (double) records.mark(record));
        int end = records.to(record);
        int at = nextNumbers(records, records.from(record), end, cells);
        if (cells.count < 3) {
            throw new InvalidEvent(
                    cells.count == 0
                            ? "the event is empty"
                            : "the event's first line has only " + cells.count + " numbers");
        }
        int count = Math.abs(Particles.integer(cells, 0, "the number of particles"));
        into.set(Particles.Scalar.WEIGHT, Particles.number(cells, 2, "the weight"));
        into.set(Particles.Scalar.PROCESS, Particles.integer(cells, 1, "the process id"));
        for (int seen = 0; seen < count; seen++) {
            at = nextNumbers(records, at, end, cells);
            if (cells.count < FEWEST_CELLS) {
                throw new InvalidEvent(
                        cells.count == 0
                                ? "the event announces " + count + " particles, but lists " + seen
                                : "particle " + (seen + 1) + " has only " + cells.count + " numbers");
            }
            if (Particles.integer(cells, 1, "a particle's status") == Particles.FINAL_STATE) {
                into.add(cells, 0, 6);
            }
        }
        if (at <= end) {
            int next = at;
            do {
                next = Particles.splitLine(records, next, cells);
            } while (cells.count == 0 && next <= end);
            if (isParticle(cells)) {
                throw new InvalidEvent("the event announces " + count + " particles, but lists more");
            }
            if (into.wantsWeights) {
                readWeights(new String(records.bytes, at, end - at, StandardCharsets.UTF_8) + "<", cells, into);
            }
        }
    }

    /** Splits the next line that is no tag or remark, or leaves no cells. Returns where that line's numbers end. */
    private static int nextNumbers(Records records, int from, int end, CellSplitter cells) {
        cells.count = 0;
        int at = from;
        while (at <= end && cells.count == 0) {
            int start = at;
            while (records.bytes[at] != '\n' && records.bytes[at] != '<') {
                at++;
            }
            cells.split(records.bytes, start, at);
            while (cells.count == 0 && records.bytes[at] != '\n') {
                at++;
            }
            at += records.bytes[at] == '\n' ? 1 : 0;
        }
        return at;
    }

    private static boolean isParticle(CellSplitter cells) {
        return cells.count == CELLS_OF_PARTICLE
                && IntStream.range(0, cells.count).noneMatch(cell -> Double.isNaN(DecimalMark.POINT.parse(cells, cell)))
                && IntStream.range(0, 6).allMatch(cell -> cells.text(cell).matches("-?\\d++"));
    }

    /** A weight is named by its own tag, or else by its place among those that the file declares. */
    private void readWeights(String text, CellSplitter cells, Particles into) {
        for (Matcher named = NAMED_WEIGHT.matcher(text); named.find(); named.region(named.end() - 1, text.length())) {
            split(named.group(3), cells);
            into.weights.put(named.group(2).strip(), cells.count == 1 ? DecimalMark.POINT.parse(cells, 0) : Double.NaN);
        }
        Matcher listed = LISTED_WEIGHTS.matcher(text);
        if (listed.find()) {
            split(listed.group(1), cells);
            into.addWeights(cells, 0, cells.count, listedNames.get());
        }
    }

    private static void split(String text, CellSplitter cells) {
        byte[] bytes = (text + " ".repeat(Long.BYTES)).getBytes(StandardCharsets.UTF_8);
        cells.split(bytes, 0, bytes.length);
    }
}
