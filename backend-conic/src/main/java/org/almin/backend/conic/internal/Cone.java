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
 * <p>x is the primal point and s = c - A'y + shift e the dual one; the shift is the whole dual residual. The direction
 * of Alizadeh, Haeberly and Overton linearises the Jordan product x ∘ s as it stands. So H v is the w with s ∘ w = x ∘ v, and a Newton
 * step solves dx + H ds = target - x. H is not symmetric. But unlike the symmetric scalings it converges quadratically off the central
 * path too, and it stays accurate where the minimum is near zero.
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

    /** What it adds to the normal matrix A H A', row by row. */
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

    /** 1 over x' J x, over s' J s and over s[0]. */
    private final Lanes.Field inverses;

    private final Lanes.Field target;
    private final Lanes.Field primalStep;
    private final Lanes.Field dualStep;

    /** Takes the {@code size} variables from {@code first} on. The equations are given in the order of elimination. */
    Cone(ConicShape shape, int first, int size, int[] order) {
        int[] columns = IntStream.range(first, first + size).toArray();
        equations = Arrays.stream(order)
                .filter(equation -> touches(shape, equation, first, size))
                .toArray();
        primal = lanes.reserve(size);
        dual = lanes.reserve(size);
        shift = lanes.reserve(1);
        matrix = new Coefficients(
                shape, Arrays.stream(equations).map(equation -> equation + 1).toArray(), columns, lanes);
        progress = lanes.reserve(2);
        carried = lanes.all().part(0, progress.first() + 1);
        objective = new Coefficients(shape, new int[] {0}, columns, lanes);
        inverses = lanes.reserve(3);
        target = lanes.reserve(size);
        primalStep = lanes.reserve(size);
        dualStep = lanes.reserve(size);
        inverseStepToBoundary = lanes.reserve(2);
        normal = lanes.reserve(equations.length * equations.length);
        image = lanes.reserve(equations.length);
        rightHandSide = lanes.reserve(equations.length);
        multiplierStep = lanes.reserve(equations.length);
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
        Node square = Jordan.minkowski(s, s);
        Node inverseOfBoth = square.times(s[0]).inverse();
        Node inverseSquare = inverseOfBoth.times(s[0]);
        Node inverseFirst = inverseOfBoth.times(square);
        draft.write(inverses, Jordan.minkowski(x, x).inverse(), inverseSquare, inverseFirst);
        draft.write(target, Vectors.of(x.length, i -> draft.constant(0)));
        // Written out, a' H b = left(a) right(b) + (x[0] a.b + b[0] a.x) / s[0], where the products are of the tails.
        int rows = a.length;
        Node[] ax = Vectors.of(rows, i -> a[i][0].times(x[0]).plus(Jordan.tails(a[i], x)));
        Node[] left = Vectors.of(rows, i -> Jordan.minkowski(a[i], s).times(inverseFirst));
        Node[] right = Vectors.of(
                rows,
                j -> ax[j].times(s[0])
                        .minus(Jordan.tails(a[j], s).times(x[0]))
                        .minus(a[j][0].times(Jordan.tails(x, s)))
                        .times(inverseSquare));
        Node[] along = Vectors.of(rows, i -> Jordan.tails(a[i], x).times(inverseFirst));
        Node ratio = x[0].times(inverseFirst);
        Node rightOfE = Jordan.minkowski(x, s).times(inverseSquare);
        draft.write(image, ax);
        draft.write(
                rightHandSide,
                Vectors.of(rows, i -> left[i].times(rightOfE).plus(along[i]).times(draft.number(shift))));
        draft.write(normal, Vectors.of(rows * rows, k -> {
            int i = k / rows;
            int j = k % rows;
            return left[i].times(right[j])
                    .plus(Jordan.tails(a[i], a[j]).times(ratio))
                    .plus(along[i].times(a[j][0]));
        }));
    }

    /** Finds ds and dx from the step in y, and how far each can go. */
    void direct(LaneDraft draft) {
        Node[] x = draft.read(primal);
        Node[] squares = draft.read(inverses);
        Node[] residual = Vectors.of(x.length, i -> i == 0 ? draft.number(shift) : draft.constant(0));
        Node[] ds = Jordan.times(
                Vectors.combine(residual, draft.read(multiplierStep), matrix.read(draft)), draft.constant(-1));
        draft.write(dualStep, ds);
        Node dualInverseStep = Jordan.inverseStepToBoundary(draft.read(dual), ds, squares[1]);
        Node[] moved = overDual(draft, Jordan.product(x, ds));
        Node[] aim = draft.read(target);
        Node[] dx = Vectors.of(x.length, i -> aim[i].minus(x[i]).minus(moved[i]));
        draft.write(primalStep, dx);
        draft.write(inverseStepToBoundary, Jordan.inverseStepToBoundary(x, dx, squares[0]), dualInverseStep);
    }

    /** Aims at the point of the central path with x·s = mu, less Mehrotra's second-order term dx ∘ ds. */
    void correct(LaneDraft draft, Node mu) {
        Node[] second = Jordan.product(draft.read(primalStep), draft.read(dualStep));
        Node[] aim =
                overDual(draft, Vectors.of(second.length, i -> i == 0 ? mu.minus(second[i]) : second[i].negated()));
        draft.write(target, aim);
        Node[] before = draft.read(rightHandSide);
        Node[] added = Vectors.multiply(matrix.read(draft), aim);
        draft.write(rightHandSide, Vectors.of(added.length, i -> before[i].plus(added[i])));
    }

    private Node[] overDual(LaneDraft draft, Node[] v) {
        Node[] known = draft.read(inverses);
        return Jordan.quotient(v, draft.read(dual), known[1], known[2]);
    }

    /** Takes the primal and the dual step, and the move inwards. A length that is NaN leaves the last good point in place. */
    void advance(LaneDraft draft, Node[] lengths) {
        Node[] x = InteriorPoint.moved(draft.read(primal), lengths[0], draft.read(primalStep));
        Node[] s = InteriorPoint.moved(draft.read(dual), lengths[1], draft.read(dualStep));
        Node residual = draft.number(shift).times(lengths[1].negated().plus(1)).plus(lengths[2]);
        x[0] = x[0].plus(lengths[2]);
        s[0] = s[0].plus(lengths[2]);
        draft.write(primal, x);
        draft.write(dual, s);
        draft.write(shift, residual);
        // Lowering s[0] by a shift that takes half of s' J s or less leaves s inside the cone.
        Node excess = residual.minus(draft.constant(ROUNDED_SHIFT)).times(s[0]).times(4);
        draft.write(progress, Vectors.dot(x, s), excess.minus(Jordan.minkowski(s, s)));
    }
}
