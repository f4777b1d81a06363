package org.almin.kinematics.internal.fit;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.SoftConstraint;
import org.almin.numerics.internal.Scatter;

/**
 * The starts of a fit, as the rows of a table and one formula that turns a row into parameters. Every start is near the measurement. In
 * the first few the unknowns' pz take each choice of sign. The further ones serve an event that those have left in doubt.
 */
final class FitStarts {
    /** What a start leaves of the missing momentum when it gives one unknown most of it. */
    private static final double SMALL_SHARE = 0.1;

    /** A start in the tail of a transfer function is this many of the peak's standard deviations out. */
    private static final double TAIL = 4;

    /** The scattered starts. They fill one of the widest vectors. */
    private static final int SCATTERED = 8;

    /** Each Breit-Wigner starts on its peak and in its tail, in all combinations of up to this many. More than these go together. */
    private static final int MOST_TAILS = 5;

    /** A scattered start takes a momentum at most this share of the way to zero. */
    private static final double MOST_SHRINKING = 0.8;

    /** A start in which a particle vanishes takes it this share of the way. */
    private static final double VANISHING = 0.95;

    /** A row has a part of each kind, with an entry for each parameter, and then 1 for each soft constraint that starts in its tail. */
    private enum Part {
        FACTOR,
        OFFSET,
        TIMES_SPREAD,
        IN_TAIL,
        VANISHES
    }

    /** One row, and the coordinate that vanishes in it, or -1. */
    record Start(double[] row, int vanishing) {}

    final List<Start> first = new ArrayList<>();
    final List<Start> further = new ArrayList<>();

    /** Whether more is unknown than the sign of each pz, so that even the first starts are scattered. */
    final boolean scatters;

    /** Whether a further start may well lower a high chi-square to a fraction of itself. */
    final boolean hasHeavyTails;

    /** The unknowns whose pz may lie on either side of its start's frame. */
    final int[] twofold;

    /**
     * The parameters. Their variables are a row. Their weights are how widely to scatter, and then for each transfer function the shift
     * at its peak and the information there.
     */
    final List<Node> formulas = new ArrayList<>();

    /** The other unknowns, which fly along a measured momentum. */
    private final int[] collinear;

    private final List<Adjustments.Coordinate> coordinates;
    private final int[] slots;
    private final int dimension;
    private final int width;

    FitStarts(PosedFit posed) {
        coordinates = posed.adjustments.coordinates;
        slots = posed.balance.slots();
        dimension = posed.variables.size();
        width = Part.values().length * dimension + posed.fit.soft().size();
        collinear = posed.collinear.stream().mapToInt(Collinearity::unknown).toArray();
        twofold = IntStream.range(0, posed.unknowns.size())
                .filter(i -> !Ints.contains(collinear, i))
                .toArray();
        int unmeasured = dimension - posed.terms.size();
        scatters = unmeasured - 2 * collinear.length > twofold.length;
        IntStream.range(0, scatters ? 4 * unmeasured : sharings() << twofold.length)
                .forEach(index -> first.add(new Start(row(index), -1)));
        int[] tails = IntStream.range(0, posed.fit.soft().size())
                .filter(k -> posed.fit.soft().get(k).shape() == SoftConstraint.Shape.BREIT_WIGNER)
                .toArray();
        int[] transfers = posed.adjustments.transfers.stream()
                .mapToInt(Adjustments.Transfer::coordinate)
                .toArray();
        hasHeavyTails = tails.length + transfers.length > 0;
        addFurther(tails, transfers);
        List<Node> row = posed.event.graph.inputs(Source.VARIABLES, width);
        for (int j = 0; j < dimension; j++) {
            formulas.add(
                    j < coordinates.size()
                            ? shift(row, j, Ints.indexOf(transfers, j))
                            : row.get(at(Part.FACTOR, j))
                                    .times(posed.starts.get(Ints.indexOf(slots, j)))
                                    .plus(row.get(at(Part.OFFSET, j))));
        }
    }

    /** Returns the place in a row that tells whether a soft constraint starts in its tail. */
    int tailOf(int soft) {
        return Part.values().length * dimension + soft;
    }

    /** Returns the row of any index. After the choices of sign and of sharing, all unknowns scatter. */
    double[] row(int index) {
        double[] row = new double[width];
        int sharing = index >> twofold.length;
        boolean scattered = sharing >= sharings();
        for (int j = 0; j < coordinates.size(); j++) {
            row[at(Part.OFFSET, j)] = scattered && !coordinates.get(j).measured() ? 3 * Scatter.bell(index, j) : 0;
        }
        for (int k = 0; k < slots.length; k++) {
            int bit = Ints.indexOf(twofold, k / 3);
            double sign = k % 3 == 2 && bit >= 0 && (index >> bit) % 2 == 1 ? -1 : 1;
            int line = Ints.indexOf(collinear, k / 3);
            double share = line < 0 || sharing == 0 || scattered
                    ? 1
                    : line == sharing - 1 ? collinear.length * (1 - SMALL_SHARE) : 2 * SMALL_SHARE;
            if (slots[k] >= 0) {
                row[at(Part.FACTOR, slots[k])] = sign * share;
                row[at(Part.OFFSET, slots[k])] = scattered ? 0.5 * Scatter.bell(index, dimension + k) : 0;
            }
        }
        return row;
    }

    /**
     * Unknowns along nearly parallel axes can share the missing momentum in several ways, and a mass has a solution on either side of the
     * equal one. So each in turn also starts with most of it.
     */
    private int sharings() {
        return collinear.length > 1 ? 1 + collinear.length : 1;
    }

    /** Adds starts in the tails, starts in which a particle vanishes, and starts whose shifts scatter. */
    private void addFurther(int[] tails, int[] transfers) {
        int useful = first.size();
        for (int index = useful; index < useful << Math.min(tails.length, MOST_TAILS); index++) {
            double[] row = add(index % useful, -1);
            for (int k = 0; k < tails.length; k++) {
                row[tailOf(tails[k])] = ((index / useful) >> (k % MOST_TAILS)) % 2;
            }
        }
        // A particle that all but vanishes meets many constraints at a fixed price.
        for (int j = 0; j < coordinates.size(); j++) {
            for (int index = 0; coordinates.get(j).least().op != Op.CONSTANT && index < Math.min(useful, 2); index++) {
                add(index, j)[at(Part.VANISHES, j)] = 1;
            }
        }
        for (int j : transfers) {
            for (int index = 0; index < 2 * Math.min(useful, 2); index++) {
                add(index / 2, -1)[at(Part.IN_TAIL, j)] = index % 2 == 0 ? TAIL : -TAIL;
            }
        }
        for (int index = useful; index < useful + SCATTERED; index++) {
            double[] row = add(index, -1);
            for (int j = 0; j < coordinates.size(); j++) {
                row[at(Part.TIMES_SPREAD, j)] = 0.5 * Scatter.bell(index, -1 - j);
            }
        }
    }

    private double[] add(int index, int vanishing) {
        double[] row = row(index);
        further.add(new Start(row, vanishing));
        return row;
    }

    /** Returns a coordinate's shift, given which transfer function it has, or -1. */
    private Node shift(List<Node> row, int j, int transfer) {
        Node least = coordinates.get(j).least();
        IntFunction<Node> weight = k -> least.graph.input(Source.WEIGHTS, k);
        Node shift = row.get(at(Part.OFFSET, j))
                .plus(row.get(at(Part.TIMES_SPREAD, j)).times(weight.apply(0)));
        if (transfer >= 0) {
            shift = shift.plus(weight.apply(1 + 2 * transfer))
                    .plus(row.get(at(Part.IN_TAIL, j))
                            .over(weight.apply(2 + 2 * transfer).sqrt()));
        }
        return least.op == Op.CONSTANT
                ? shift
                : Gates.choose(
                        row.get(at(Part.VANISHES, j)),
                        least.times(VANISHING),
                        shift.apply(Op.MAX, least.times(MOST_SHRINKING)));
    }

    private int at(Part part, int parameter) {
        return part.ordinal() * dimension + parameter;
    }
}
