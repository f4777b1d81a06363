package org.almin.proof.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.proof.internal.accuracy.Tolerances;

/**
 * The lower bound that any weights give for a {@link Relaxation}. It trusts nothing but the weights' signs. It is written on
 * nodes without branches, so the same statement judges a block on vector lanes and a single solver's multipliers.
 *
 * <p>Let f be the largest piece at a feasible point. Give each piece a weight that is not negative, and call their sum the
 * share. Give each inequality a weight that makes its term not positive, and each equality any weight. Then
 *
 * <pre>share * f  >=  the weighted sum of the rows  =  c + sum of P_i.k_i + sum of a_ij (k_i.k_j - m_i m_j).</pre>
 *
 * <p>On its mass shell, P.k is least where k is parallel to P. It is then m sqrt(P^2), provided that P lies in the forward
 * light cone; otherwise it has no least value. The last sum is not negative if no a_ij is. That leaves
 *
 * <pre>f  >=  (c + sum of m_i sqrt(P_i^2)) / share.</pre>
 *
 * <p>If the share is 0, then a positive sum is a contradiction, and no point is feasible (Farkas's lemma).
 *
 * <p>Rounding is allowed for in the manner of Jansson. Each coefficient of a row is wrong by at most the relaxation's rounding
 * times one plus the size of the row's constant. Weighted and added up, that is an error d for each coefficient of the sum. It
 * is taken off c and off each a_ij. An error d in each component of P changes P.k by at most d (E + sqrt(3) |k|), and since
 * |k| is at most E, taking {@link Tolerances#ERRORS_IN_VECTOR} times d off P's energy covers that for every k. A row in which
 * an unknown does not occur adds no error to its P, so an unknown that no weighted row holds drops out exactly.
 */
public final class DualCertificate {
    /** The weighted sum of the rows, lowered by the allowance for rounding. */
    public final Node[] sum;

    /** The least value of that sum on the mass shells, or negative infinity if it has none. */
    public final Node least;

    /** The lower bound on the largest piece, or negative infinity. */
    public final Node bound;

    /**
     * Drafts the certificate.
     *
     * @param rows the relaxation's table; rows without a weight, such as the cap on the energy, are left out
     * @param weights each with the sign that its row allows
     */
    public DualCertificate(Relaxation relaxation, Node[][] rows, Node[] masses, Node rounding, Node[] weights) {
        Node zero = rounding.graph.constant(0);
        int pairs = Relaxation.column(masses.length);
        sum = Vectors.combine(Vectors.of(relaxation.width, k -> zero), weights, rows);
        Node[] sizes = Vectors.of(
                weights.length,
                row -> weights[row]
                        .apply(Op.ABS)
                        .times(rows[row][0].apply(Op.ABS).plus(1)));
        sum[0] = sum[0].minus(Arrays.stream(sizes).reduce(zero, Node::plus).times(rounding));

        List<Node> margins = new ArrayList<>();
        Node value = sum[0];
        for (int i = 0; i < masses.length; i++) {
            int at = Relaxation.column(i);
            sum[at] = sum[at].minus(
                    sizeOfRowsWith(rows, sizes, at, at + 4).times(rounding).times(Tolerances.ERRORS_IN_VECTOR));
            Node square = Relaxation.minkowski(sum, sum, i);
            margins.addAll(List.of(sum[at], square));
            value = value.plus(masses[i].times(square.sqrt()));
        }
        for (int k = pairs; k < sum.length; k++) {
            sum[k] = sum[k].minus(sizeOfRowsWith(rows, sizes, k, k + 1).times(rounding));
            margins.add(sum[k]);
        }

        Node valid = Gates.allPositive(
                zero,
                margins.stream().map(margin -> margin.plus(Double.MIN_NORMAL)).toList());
        Node share = Arrays.stream(weights, 0, relaxation.pieces).reduce(zero, Node::plus);
        Node none = zero.plus(Double.NEGATIVE_INFINITY);
        least = Gates.choose(valid, value, none);
        bound = Gates.choose(share.apply(Op.GATE, valid), value.over(share), none);
    }

    private static Node sizeOfRowsWith(Node[][] rows, Node[] sizes, int from, int to) {
        return IntStream.range(0, sizes.length)
                .filter(row -> Arrays.stream(rows[row], from, to).anyMatch(coefficient -> !coefficient.is(0)))
                .mapToObj(row -> sizes[row])
                .reduce(sizes[0].graph.constant(0), Node::plus);
    }
}
