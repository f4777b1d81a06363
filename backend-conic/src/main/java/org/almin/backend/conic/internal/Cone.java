package org.almin.backend.conic.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.almin.api.ConicShape;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.lanes.LaneDraft;
import org.almin.codegen.internal.lanes.Lanes;

/**
 * One cone's part in an iteration of {@link InteriorPoint}. It sees only its own columns of the equations that touch it,
 * so cones of one pattern share their compiled code, within a program and among programs.
 *
 * <p>x is the primal point and s = c - A'y + shift e the dual one; the shift is the whole dual residual. With z for the
 * inverse of s, the scaling of Helmberg, Kojima and Monteiro is H v = {x, v, z}, and a Newton step solves
 * dx + H ds = target - x.
 */
final class Cone {
    /** How far inside its cone the dual point starts. Anything from 0.3 to 1 takes about as many iterations. */
    private static final double FIRST_SHIFT = 0.4;

    /** The product x·s at the start, which is on the central path. */
    private static final double FIRST_GAP = 0.8;
    /** A shift that is as good as none. If s nears the surface as fast as the shift shrinks, rounding ends that race. */
    private static final double ROUNDED_SHIFT = 1e-13;

    /** The equations that touch this cone, in the order of its own rows. */
    final int[] equations;

    final Lanes lanes = new Lanes();
    final Coefficients matrix;
    final Coefficients objective;
    final Lanes.Field primal;

/** All that an iteration takes over from the one before. */
final Lanes.Field carried;


    /** What it adds to the normal matrix A H A', as the rows of a lower triangle. */
    final Lanes.Field normal;

    /** A x. */
    final Lanes.Field image;

    /** What it takes from the right side of the normal equations: A (target + shift H e). */
    final Lanes.Field rightHandSide;

    /** Its equations' part of the step in y. */
    final Lanes.Field multiplierStep;

    /** 1 over the longest steps that keep x and s in the cone. */
    final Lanes.Field inverseStepToBoundary;

    /** x·s, and a number that is positive while the shift is more than s can spare. */
    final Lanes.Field progress;

    private final Lanes.Field dual;
    private final Lanes.Field shift;
    private final Lanes.Field inverse;
    private final Lanes.Field inverseSquares;
    private final Lanes.Field overlap;
    private final Lanes.Field target;
    private final Lanes.Field primalStep;
    private final Lanes.Field dualStep;

    /** Takes the {@code size} variables from {@code first} on. The equations are given in the order of elimination. */
    Cone(ConicShape shape, int first, int size, int[] order) {
        int[] columns = IntStream.range(first, first + size).toArray();
        equations = Arrays.stream(order)
                .filter(equation -> touches(shape, equation, first, size))
                .toArray();
        primal = lanes.reserve(size); dual = lanes.reserve(size); shift = lanes.reserve(1);
matrix = new Coefficients(shape, Arrays.stream(equations).map(equation -> equation + 1).toArray(), columns, lanes);
progress = lanes.reserve(2);
carried = lanes.all().part(0, progress.first() + 1);
objective = new Coefficients(shape, new int[] {0}, columns, lanes);
inverse = lanes.reserve(size); inverseSquares = lanes.reserve(2); overlap = lanes.reserve(1); target = lanes.reserve(size);
primalStep = lanes.reserve(size); dualStep = lanes.reserve(size); inverseStepToBoundary = lanes.reserve(2);
normal = lanes.reserve(equations.length * (equations.length + 1) / 2); image = lanes.reserve(equations.length);
rightHandSide = lanes.reserve(equations.length); multiplierStep = lanes.reserve(equations.length);
    }

    static boolean touches(ConicShape shape, int equation, int first, int size) {
        return IntStream.range(first, first + size).anyMatch(column -> shape.coefficient(equation + 1, column) != 0);
    }

    /** Starts at y = 0, with s = c moved well inside the cone, and x opposite to it on the central path. */
    void start(LaneDraft draft) {
        Node[] s = objective.read(draft)[0];
        Node length = Arrays.stream(s)
                .skip(1)
                .map(Node::squared)
                .reduce(draft.constant(0), Node::plus)
                .sqrt();
        Node moved = length.minus(s[0]).apply(Op.MAX, draft.constant(0)).plus(FIRST_SHIFT);
        s[0] = s[0].plus(moved);
        Node[] x = Jordan.times(Jordan.reflected(s), draft.constant(FIRST_GAP).over(Jordan.minkowski(s, s)));
        draft.write(primal, x);
        draft.write(dual, s);
        draft.write(shift, moved);
        draft.write(progress, draft.constant(FIRST_GAP));
    }

    /** Sets up its part of the normal equations for the predictor, whose target is 0. */
    void scale(LaneDraft draft) {
        Node[] x = draft.read(primal);
        Node[] s = draft.read(dual);
        Node[][] a = matrix.read(draft);
        Node inverseSquare = Jordan.minkowski(s, s).inverse();
        Node[] z = Jordan.times(Jordan.reflected(s), inverseSquare);
        Node xz = draft.number(progress).times(inverseSquare);
        draft.write(inverse, z);
        draft.write(overlap, xz);
        draft.write(inverseSquares, Jordan.minkowski(x, x).inverse(), inverseSquare);
        draft.write(target, Vectors.of(x.length, i -> draft.constant(0)));
        Node[] ax = Vectors.multiply(a, x);
        Node[] az = Vectors.multiply(a, z);
        draft.write(image, ax);
        Node residual = draft.number(shift);
        draft.write(
                rightHandSide,
                Vectors.of(
                        a.length,
                        i -> ax[i].times(z[0])
                                .plus(az[i].times(x[0]))
                                .minus(a[i][0].times(xz))
                                .times(residual)));
        draft.write(
                normal,
                IntStream.range(0, a.length)
                        .boxed()
                        .flatMap(i -> IntStream.rangeClosed(0, i)
                                .mapToObj(j -> ax[i].times(az[j])
                                        .plus(az[i].times(ax[j]))
                                        .minus(Jordan.minkowski(a[i], a[j]).times(xz))))
                        .toArray(Node[]::new));
    }

    /** Finds ds and dx from the step in y, and how far each can go. */
    void direct(LaneDraft draft) {
        Node[] x = draft.read(primal);
        Node[] z = draft.read(inverse);
        Node[] squares = draft.read(inverseSquares);
        Node[] residual = Vectors.of(x.length, i -> i == 0 ? draft.number(shift) : draft.constant(0));
        Node[] ds = Jordan.times(
                Vectors.combine(residual, draft.read(multiplierStep), matrix.read(draft)), draft.constant(-1));
        draft.write(dualStep, ds);
        Node dualInverseStep = Jordan.inverseStepToBoundary(draft.read(dual), ds, squares[1]);
        // Adding 1 to x's factor subtracts x as well.
        Node[] moved = Jordan.triple(x, ds, z, Vectors.dot(z, ds).plus(1), Vectors.dot(x, ds), draft.number(overlap));
        Node[] aim = draft.read(target);
        Node[] dx = Vectors.of(x.length, i -> aim[i].minus(moved[i]));
        draft.write(primalStep, dx);
        draft.write(inverseStepToBoundary, Jordan.inverseStepToBoundary(x, dx, squares[0]), dualInverseStep);
    }

    /** Aims at the point of the central path with x·s = mu, less Mehrotra's second-order term {dx, ds, z}. */
    void correct(LaneDraft draft, Node mu) {
        Node[] z = draft.read(inverse);
        Node[] dx = draft.read(primalStep);
        Node[] ds = draft.read(dualStep);
        Node[] excess =
                Jordan.triple(dx, ds, z, Vectors.dot(z, ds), Vectors.dot(dx, ds).minus(mu), Jordan.minkowski(dx, z));
        Node[] aim = Jordan.times(excess, draft.constant(-1));
        draft.write(target, aim);
        Node[] before = draft.read(rightHandSide);
        Node[] added = Vectors.multiply(matrix.read(draft), aim);
        draft.write(rightHandSide, Vectors.of(added.length, i -> before[i].plus(added[i])));
    }

    /** Takes the primal and the dual step. A length that is NaN leaves the last good point in place. */
    void advance(LaneDraft draft, Node primalLength, Node dualLength) {
        Node[] x = InteriorPoint.moved(draft.read(primal), primalLength, draft.read(primalStep));
        Node[] s = InteriorPoint.moved(draft.read(dual), dualLength, draft.read(dualStep));
        Node residual = draft.number(shift).times(dualLength.negated().plus(1));
        draft.write(primal, x);
        draft.write(dual, s);
        draft.write(shift, residual);
        // Lowering s[0] by a shift that takes half of s' J s or less leaves s inside the cone.
        Node excess = residual.minus(draft.constant(ROUNDED_SHIFT)).times(s[0]).times(4);
        draft.write(progress, Vectors.dot(x, s), excess.minus(Jordan.minkowski(s, s)));
    }
}
