package org.almin.backend.conic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.ConicShape;
import org.almin.api.Options;
import org.almin.api.Stop;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.almin.codegen.internal.lanes.LaneRoutine;
import org.almin.codegen.internal.lanes.Lanes;

/**
 * Mehrotra's predictor and corrector for programs of one shape, with separate primal and dual step lengths as in SDPT3
 * (Tütüncü, Toh and Todd). The method is stated here once, for one program and without branches; its scalar and vector
 * code are generated from that. This class joins the cones through the normal equations, and {@link Cone} has the rest.
 *
 * <p>The program minimizes c.x subject to A x + a0 = 0 with x in the cones. Its dual has s = c - A'y in the cones, and the gap
 * between the two is x.s. Newton's step has ds = -A'dy, less the dual residual, and dx = target - x - H ds. Asking that x + dx
 * meet the equations gives (A H A') dy = -(a0 + A (target + H residual)), which are the normal equations. The predictor solves
 * them for the target 0. The corrector solves them again for a point on the central path, whose gap is chosen by how far the
 * predictor got.
 */
final class InteriorPoint {
    /** The share of the way to the cones' surface that is taken after a predictor that got nowhere. */
    private static final double CAUTIOUS = 0.93;

    /** And after one that went all the way. */
    private static final double BOLD = 0.99999;

    /**
     * A shorter step shows that the points are jammed against the surface, far from the central path. Both are then moved inwards, by up to
     * this share of the root of the gap, which is how far from the surface the central path can be.
     */
    private static final double SHORTEST_STEP = 0.2;

    /** No step aims below this share of the goal. Near the goal a step is then a whole one, which removes the residuals before rounding sets in. */
    private static final double LEAST_GAP = 0.03;

    /** The numbers are of order one, so a lower bound this high means that the dual has no maximum. */
    private static final double UNBOUNDED = 1e7;

    private static final int SOLVED = 1;
    private static final int OUT_OF_ITERATIONS = -1;
    private static final int INFEASIBLE = -2;

    /** The equations in the order of elimination. Those that touch few cones come first, which keeps zeros zero. */
    private final int[] order;

    private final List<Cone> cones = new ArrayList<>();
    private final ConicShape shape;
    private final double tolerance;
    private final double smallestGap;
    private final int mostIterations;

    /** The numbers that every cone reads. */
    private final Lanes controls = new Lanes();

    private final Lanes.Field mu = controls.reserve(1);

    /** The primal and the dual step length, and how far both points are then moved inwards. */
    private final Lanes.Field lengths = controls.reserve(3);

    private final Lanes lanes = new Lanes();
    private final Lanes.Field iterations = lanes.reserve(1);
    private final Lanes.Field multipliers;
    private final Lanes.Field carried;

    /** 1 while the program needs a further iteration. After that, iterations leave its solution as it is. */
    private final Lanes.Field going = lanes.reserve(1);

    /** Why it has ended: one of the three numbers above, or 0 if its arithmetic broke down. */
    private final Lanes.Field outcome = lanes.reserve(1);

    private final Lanes.Field residual;
    private final Lanes.Field boldness;
    private final Lanes.Field multiplierStep;
    private final Lanes.Field factors;

    /** The objective's constant, then each equation's. */
    private final Coefficients constants;

    InteriorPoint(ConicShape shape, Options options) {
        this.shape = shape;
        tolerance = options.get(Conic.TOLERANCE);
        mostIterations = options.get(Conic.ITERATIONS);
        smallestGap = options.get(Conic.SMALLEST_GAP);
        int[] firsts = new int[shape.cones().size()];
        Arrays.setAll(firsts, k -> k == 0 ? 0 : firsts[k - 1] + shape.cones().get(k - 1));
        order = IntStream.range(0, shape.equations())
                .boxed()
                .sorted(Comparator.comparingLong(equation -> IntStream.range(0, firsts.length)
                        .filter(k -> Cone.touches(
                                shape, equation, firsts[k], shape.cones().get(k)))
                        .count()))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int k = 0; k < firsts.length; k++) {
            cones.add(new Cone(shape, firsts[k], shape.cones().get(k), order));
        }
        multipliers = lanes.reserve(order.length);

        constants = new Coefficients(
                shape,
                IntStream.concat(IntStream.of(0), Arrays.stream(order).map(equation -> equation + 1))
                        .toArray(),
                new int[] {shape.variables()},
                lanes);

        carried = lanes.all();
        multiplierStep = lanes.reserve(order.length);
        factors = lanes.reserve(order.length * order.length);
        residual = lanes.reserve(1);
        boldness = lanes.reserve(1);
    }

    LaneMethod statement() {
        return new LaneMethod(inputs(), start(), iteration(), going, outcome, outputs());
    }

    private List<LaneRoutine> start() {
        return Stream.concat(inEachCone(Cone::start).stream(), Stream.of(LaneRoutine.of(draft -> {
                    draft.write(multipliers, zeros(draft));
                    draft.write(iterations, draft.constant(0));
                    draft.write(going, draft.constant(1));
                    draft.write(outcome, draft.constant(0));
                })))
                .toList();
    }

    private List<LaneRoutine> iteration() {
        return Stream.of(
                        inEachCone(Cone::scale),
                        once(this::factor),
                        inEachCone(Cone::direct),
                        once(this::centre),
                        inEachCone((cone, draft) -> cone.correct(draft, draft.number(mu))),
                        once(draft -> solve(draft, factored(draft).readFrom(draft.read(factors)))),
                        inEachCone(Cone::direct),
                        once(this::chooseLengths),
                        inEachCone((cone, draft) -> cone.advance(draft, draft.read(lengths))),
                        once(this::judge))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns where each coefficient that varies goes, row by row. */
    private List<Lanes.Field> inputs() {
        List<Coefficients> all = new ArrayList<>(List.of(constants));
        cones.forEach(cone -> all.addAll(List.of(cone.matrix, cone.objective)));
        List<Lanes.Field> inputs = new ArrayList<>();
        for (int row = 0; row <= shape.equations(); row++) {
            for (int column = 0; column <= shape.variables(); column++) {
                for (int k = 0; shape.varies(row, column) && k < all.size(); k++) {
                    all.get(k).find(row, column).ifPresent(inputs::add);
                }
            }
        }
        return inputs;
    }

    /** Returns the numbers that a program which has been started takes along to another lane. */
    List<Lanes.Field> carried() {
        return Stream.concat(Stream.of(carried), cones.stream().map(cone -> cone.carried))
                .toList();
    }

    /** Returns what an outcome means. */
    static Stop stop(double outcome) {
        return outcome == SOLVED
                ? Stop.CONVERGED
                : outcome == INFEASIBLE ? Stop.INFEASIBLE : outcome == OUT_OF_ITERATIONS ? Stop.BUDGET : Stop.STALLED;
    }

    /** Returns each entry of the primal solution, and then of the dual one. */
    private List<Lanes.Field> outputs() {
        return Stream.concat(
                        cones.stream().flatMap(cone -> cone.primal.entries().stream()),
                        IntStream.range(0, order.length)
                                .mapToObj(equation -> multipliers.part(
                                        Arrays.stream(order).boxed().toList().indexOf(equation), 1)))
                .toList();
    }

    /** Returns point + length * step, or the point itself if the length is NaN. */
    static Node[] moved(Node[] point, Node length, Node[] step) {
        return Vectors.of(point.length, i -> point[i].plus(length.apply(Op.GATE, length.times(step[i]))));
    }

    /** Factors the normal matrix, solves for the predictor, and measures how far the equations are from holding. */
    private void factor(LaneDraft draft) {
        Node[] errors = gathered(draft, cone -> cone.image);
        draft.write(
                residual,
                Arrays.stream(errors).map(error -> error.apply(Op.ABS)).reduce(draft.constant(0), Node::plus));
        LuFactors factored = factored(draft);
        draft.write(factors, factored.packed());
        solve(draft, factored);
    }

    private LuFactors factored(LaneDraft draft) {
        Node[][] normal = new Node[order.length][];
        Arrays.setAll(normal, i -> Vectors.of(order.length, j -> draft.constant(0)));
        for (Cone cone : cones) {
            Node[] own = draft.read(cone.normal);
            int[] rows = rowsOf(cone);
            for (int i = 0, k = 0; i < rows.length; i++) {
                for (int j = 0; j < rows.length; j++) {
                    normal[rows[i]][rows[j]] = normal[rows[i]][rows[j]].plus(own[k++]);
                }
            }
        }
        return new LuFactors(normal);
    }

    /** Solves the normal equations for the step in y, and hands each cone its part. */
    private void solve(LaneDraft draft, LuFactors factored) {
        Node[] right = Jordan.times(gathered(draft, cone -> cone.rightHandSide), draft.constant(-1));
        Node[] step = factored.solve(right);
        draft.write(multiplierStep, step);
        for (Cone cone : cones) {
            draft.write(
                    cone.multiplierStep,
                    Arrays.stream(rowsOf(cone)).mapToObj(row -> step[row]).toArray(Node[]::new));
        }
    }

    /** The further the predictor gets, the smaller the gap that the corrector aims at, and the bolder its step. */
    private void centre(LaneDraft draft) {
        Node one = draft.constant(1);
        Node primal = length(draft, 0, one);
        Node dual = length(draft, 1, one);
        Node left = primal.plus(dual).times(-0.5).plus(1);

        draft.write(
                mu,
                left.squared()
                        .times(gap(draft))
                        .plus(goal(draft).times(LEAST_GAP))
                        .times(1.0 / cones.size()));
        draft.write(boldness, primal.apply(Op.MIN, dual).times(BOLD - CAUTIOUS).plus(CAUTIOUS));
    }

    private void chooseLengths(LaneDraft draft) {
        Node moves = draft.number(going);
        Node primal = moves.apply(Op.GATE, length(draft, 0, draft.number(boldness)));
        Node dual = moves.apply(Op.GATE, length(draft, 1, draft.number(boldness)));
        Node jam = draft.constant(SHORTEST_STEP).times(moves).minus(primal.apply(Op.MIN, dual));
        Node inwards = jam.apply(Op.GATE, jam.times(gap(draft).apply(Op.ABS).sqrt()));
        draft.write(lengths, primal, dual, inwards);
        draft.write(multipliers, moved(draft.read(multipliers), dual, draft.read(multiplierStep)));
        draft.write(
                residual, draft.number(residual).times(primal.negated().plus(1)).plus(inwards));
    }

    /** A program is solved when its gap and residual are below the goal, and y alone proves the bound. */
    private void judge(LaneDraft draft) {
        Node bound = bound(draft);
        Node shortfall = cones.stream()
                .map(cone -> draft.read(cone.progress)[1])
                .reduce(
                        gap(draft)
                                .minus(goal(draft))
                                .apply(Op.MAX, draft.number(residual).plus(-tolerance)),
                        (a, b) -> a.apply(Op.MAX, b));
        Node taken = draft.number(iterations).plus(1);
        draft.write(iterations, taken);
        Node moves = draft.number(going);
        Node bounded = draft.constant(UNBOUNDED).minus(bound).apply(Op.GATE, moves);
        Node unsolved = shortfall.apply(Op.GATE, bounded);
        Node goesOn = draft.constant(mostIterations).minus(taken).apply(Op.GATE, unsolved);
        draft.write(going, goesOn);
        draft.write(
                outcome,
                draft.number(outcome)
                        .plus(shortfall.negated().apply(Op.GATE, bounded).times(SOLVED))
                        .plus(unsolved.minus(goesOn).times(OUT_OF_ITERATIONS))
                        .plus(bound.plus(-UNBOUNDED).apply(Op.GATE, moves).times(INFEASIBLE)));
    }

    /** Returns the dual objective. */
    private Node bound(LaneDraft draft) {
        Node[][] constant = constants.read(draft);
        Node[] y = draft.read(multipliers);
        return IntStream.range(0, y.length)
                .mapToObj(i -> y[i].times(constant[i + 1][0]))
                .reduce(constant[0][0], Node::minus);
    }

    private Node goal(LaneDraft draft) {
        return bound(draft).apply(Op.ABS).times(tolerance).plus(smallestGap);
    }

    /** Returns the length, at most 1, that goes a share of the way to the nearest surface: 0 primal, 1 dual. */
    private Node length(LaneDraft draft, int side, Node share) {
        return share.over(cones.stream()
                .map(cone -> draft.read(cone.inverseStepToBoundary)[side])
                .reduce(share, (a, b) -> a.apply(Op.MAX, b)));
    }

    private Node gap(LaneDraft draft) {
        return cones.stream().map(cone -> draft.number(cone.progress)).reduce(draft.constant(0), Node::plus);
    }

    /** Returns each equation's constant plus what the cones have for it in a field. */
    private Node[] gathered(LaneDraft draft, Function<Cone, Lanes.Field> field) {
        Node[][] constant = constants.read(draft);
        Node[] sums = Vectors.of(order.length, i -> constant[i + 1][0]);
        for (Cone cone : cones) {
            Node[] own = draft.read(field.apply(cone));
            int[] rows = rowsOf(cone);
            for (int i = 0; i < rows.length; i++) {
                sums[rows[i]] = sums[rows[i]].plus(own[i]);
            }
        }
        return sums;
    }

    /** Returns where a cone's equations stand in the normal equations. */
    private int[] rowsOf(Cone cone) {
        List<Integer> all = Arrays.stream(order).boxed().toList();
        return Arrays.stream(cone.equations).map(all::indexOf).toArray();
    }

    private Node[] zeros(LaneDraft draft) {
        return Vectors.of(order.length, i -> draft.constant(0));
    }

    private List<LaneRoutine> inEachCone(BiConsumer<Cone, LaneDraft> step) {
        return cones.stream()
                .map(cone -> LaneRoutine.of(draft -> step.accept(cone, draft)))
                .toList();
    }

    private static List<LaneRoutine> once(Consumer<LaneDraft> step) {
        return List.of(LaneRoutine.of(step));
    }
}
