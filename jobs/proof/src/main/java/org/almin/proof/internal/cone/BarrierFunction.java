package org.almin.proof.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Factors;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.codegen.internal.scalar.Draft;

/**
 * The dual of a {@link Relaxation} with a logarithmic barrier of strength mu, and its derivatives, at some weights.
 *
 * <p>Weights turn the rows into c + sum of P_i.k_i, as {@link DualCertificate} shows, and the dual maximizes the least value of
 * that. The barrier replaces each unknown's least value by the minimum over k of P.k - mu log(k^2 - m^2). At that minimum
 * P = 2 mu k / (k^2 - m^2), so k is a multiple t of P. With s = P^2, that says t^2 s - 2 mu t - m^2 = 0, whose positive root is
 * t = (R + mu) / s with R = sqrt(mu^2 + m^2 s). Putting this in, and leaving out what does not depend on P, an unknown adds
 * R + mu log(s / (R + mu)) to the function that is maximized. That tends to m sqrt(s) as mu vanishes, and its gradient t P is
 * the unknown's momentum. A weight or a pair's coefficient that must keep its sign adds mu times its logarithm.
 *
 * <p>The pieces' weights add up to one, so the first is not free: it gives up what the other pieces gain.
 */
final class BarrierFunction {
    /** A pivot is at least this share of its diagonal entry, which lets redundant rows through. */
    private static final double SMALLEST_PIVOT = 1e-13;

    private final Relaxation relaxation;
    private final Node zero;
    private final Node[][] table;
    /** How the weighted sum of the rows changes with each free weight. */
    private final Node[][] directions;

    private final Node[] masses;
    private final Node[] weights;
    private final Node[] total;
    private final Node[] squares;
    private final int pairs;

    BarrierFunction(Relaxation relaxation, Draft draft, Node[] prepared, Node[] weights) {
        this.relaxation = relaxation;
        this.weights = weights;
        zero = draft.constant(0);
        table = relaxation.table(prepared);
        masses = relaxation.masses(prepared);
        total = Vectors.combine(Vectors.of(relaxation.width, k -> zero), weights, table);
        squares = Vectors.of(masses.length, i -> Relaxation.minkowski(total, total, i));
        pairs = Relaxation.column(masses.length);
        directions = new Node[table.length - 1][];
        Arrays.setAll(
                directions,
                free -> Vectors.of(
                        total.length, k -> isPiece(free) ? table[free + 1][k].minus(table[0][k]) : table[free + 1][k]));
    }

    /** Returns a number that is positive if the weights lie inside all cones. */
    Node clearance() {
        List<Node> distances = new ArrayList<>(signedWeights());
        for (int i = 0; i < masses.length; i++) {
            distances.addAll(List.of(squares[i], total[Relaxation.column(i)]));
        }
        distances.addAll(Arrays.asList(total).subList(pairs, total.length));
        return Vectors.fold(Op.MIN, distances.toArray(Node[]::new));
    }

    Node value(Node mu) {
        Node sum = total[0];
        Node product = Vectors.fold(Op.MULTIPLY, signedWeights().toArray(Node[]::new));
        for (int i = 0; i < masses.length; i++) {
            sum = sum.plus(root(i, mu));
            product = product.times(squares[i].over(root(i, mu).plus(mu)));
        }
        Node logarithm = product.apply(Op.LOG);
        for (int k = pairs; k < total.length; k++) {
            logarithm = logarithm.plus(total[k].apply(Op.LOG));
        }
        return sum.plus(mu.apply(Op.GATE, mu.times(logarithm)));
    }

    /** Returns the relaxed point that the weights imply, in the columns of the table. */
    Node[] point(Node mu) {
        return Vectors.of(
                total.length,
                k -> k == 0
                        ? zero.plus(1)
                        : k >= pairs
                                ? mu.times(total[k].inverse())
                                : (k % 4 == 1 ? total[k] : total[k].negated()).times(stretch((k - 1) / 4, mu)));
    }

    /** Returns the gradient by the free weights. */
    Node[] gradient(Node mu) {
        Node[] point = point(mu);
        return Vectors.of(
                directions.length,
                free -> Vectors.dot(directions[free], point)
                        .plus(mu.times(pole(free + 1).minus(isPiece(free) ? pole(0) : zero))));
    }

    /** Factors minus the Hessian by the free weights. */
    Factors curvature(Node mu) {
        Node[][] matrix = new Node[directions.length][];
        Arrays.setAll(matrix, row -> Vectors.of(row + 1, other -> curvature(row, other, mu)));
        return new Factors(
                matrix,
                (pivot, diagonal) -> pivot.apply(
                        Op.MAX, diagonal.apply(Op.ABS).times(SMALLEST_PIVOT).plus(1e-33)));
    }

    /** Returns the step of all weights that goes with one of the free ones. */
    Node[] withFirst(Node[] free) {
        Node first = Arrays.stream(free).limit(relaxation.pieces - 1).reduce(zero, Node::minus);
        return Vectors.of(table.length, row -> row == 0 ? first : free[row - 1]);
    }

    private Node curvature(int row, int other, Node mu) {
        Node[] a = directions[row];
        Node[] b = directions[other];
        Node poles = (row == other ? pole(row + 1).squared() : zero).plus(isPiece(row) ? pole(0).squared() : zero);
        for (int k = pairs; k < total.length; k++) {
            poles = poles.plus(a[k].times(b[k]).times(total[k].inverse().squared()));
        }
        Node sum = mu.times(poles);
        for (int i = 0; i < masses.length; i++) {
            Node second = stretch(i, mu)
                    .times(2)
                    .minus(masses[i].squared().over(root(i, mu)))
                    .times(squares[i].inverse());
            sum = sum.plus(second.times(Relaxation.minkowski(a, total, i))
                    .times(Relaxation.minkowski(b, total, i))
                    .minus(stretch(i, mu).times(Relaxation.minkowski(a, b, i))));
        }
        return sum;
    }

    private Node root(int unknown, Node mu) {
        return masses[unknown].is(0)
                ? mu
                : mu.squared()
                        .plus(masses[unknown].squared().times(squares[unknown]))
                        .sqrt();
    }

    private Node stretch(int unknown, Node mu) {
        return root(unknown, mu).plus(mu).times(squares[unknown].inverse());
    }

    private Node pole(int row) {
        return relaxation.signs[row] == 0 ? zero : weights[row].inverse();
    }

    private List<Node> signedWeights() {
        return IntStream.range(0, weights.length)
                .filter(row -> relaxation.signs[row] != 0)
                .mapToObj(row -> weights[row].times(relaxation.signs[row]))
                .toList();
    }

    private boolean isPiece(int free) {
        return free + 1 < relaxation.pieces;
    }
}
