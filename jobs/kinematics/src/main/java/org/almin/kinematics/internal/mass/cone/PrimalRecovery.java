package org.almin.kinematics.internal.mass.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.almin.api.Relation;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Factors;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.graph.Vectors;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.proof.internal.cone.Relaxation;
import org.jspecify.annotations.Nullable;

/**
 * Turns a relaxed minimum into a point of the problem itself, in three steps without branches. Each changes the value as
 * little as it can; whether that was little enough is for the {@link Verdict} to say.
 */
final class PrimalRecovery {
    /** Added to the diagonal of a small system, as a share of it, so that dependent rows give no large step. */
    private static final double DAMPING = 1e-10;

    /** A parameter has this much room beside a cusp too, so that it still moves where no other can. */
    private static final double LEAST_ROOM = 1e-4;

    private PrimalRecovery() {}

    /**
     * Returns the parameters that the relaxed four-vectors lead to.
     *
     * @param rows those of the relaxation, with exact zeros
     */
    static List<Node> parameters(PosedVariable posed, Node[][] rows, List<Lorentz> relaxed) {
        Relaxation relaxation = posed.relaxation;
        List<Lorentz> balanced = balanced(relaxation, relaxed);
        List<Node> onShell = new ArrayList<>(IntStream.range(0, posed.parameterSlots.length)
                .filter(k -> posed.parameterSlots[k] >= 0)
                .mapToObj(k -> (posed.excessSlots[k / 3] < 0
                                ? onShell(relaxation, rows, k / 3, balanced.get(k / 3))
                                : balanced.get(k / 3).components().subList(1, 4))
                        .get(k % 3))
                .toList());
        // A merged unknown may stay above its mass shell.
        IntStream.range(0, relaxed.size())
                .filter(i -> posed.excessSlots[i] >= 0)
                .forEach(i -> onShell.add(balanced.get(i)
                        .dot(balanced.get(i))
                        .minus(relaxation.massesOfEvent[i].squared())
                        .apply(Op.MAX, relaxation.rounding.graph.constant(0))
                        .sqrt()));
        return onConstraints(onShell, room(posed, relaxed), posed);
    }

    /**
     * Makes up the solver's error in each balance by stretching the unknowns. A massless one then keeps its direction, on
     * which a mass near zero depends.
     */
    private static List<Lorentz> balanced(Relaxation relaxation, List<Lorentz> relaxed) {
        List<Lorentz> stretched = new ArrayList<>(relaxed);
        for (int row = relaxation.balance; row < relaxation.rows - 1; row += 2) {
            int group = (row - relaxation.balance) / 2;
            int[] members = IntStream.range(0, relaxed.size())
                    .filter(i -> relaxation.groups[i] == group)
                    .toArray();
            Node[][] slopes = {
                Vectors.of(members.length, k -> relaxed.get(members[k]).x()),
                Vectors.of(members.length, k -> relaxed.get(members[k]).y())
            };
            Node[] errors = {
                Vectors.fold(Op.ADD, slopes[0]).plus(relaxation.ofEvent[row][0]),
                Vectors.fold(Op.ADD, slopes[1]).plus(relaxation.ofEvent[row + 1][0])
            };
            Node[] factors = nearestRoot(Vectors.of(members.length, k -> errors[0].graph.constant(1)), errors, slopes);
            for (int k = 0; k < members.length; k++) {
                stretched.set(members[k], relaxed.get(members[k]).times(factors[k]));
            }
        }
        return stretched;
    }

    /**
     * Returns an unknown's px, py and pz on its mass shell. The transverse momentum stays. If a single constraint holds
     * its E and pz, they move along that one, to the side where the pieces fall. Otherwise only E falls.
     *
     * @param rows those of the relaxation
     */
    private static List<Node> onShell(Relaxation relaxation, Node[][] rows, int unknown, Lorentz relaxed) {
        int energy = Relaxation.column(unknown);
        List<List<Node>> held = Arrays.stream(rows, relaxation.pieces, relaxation.balance)
                .map(row -> List.of(row[energy], row[energy + 3]))
                .filter(slopes -> !slopes.get(0).is(0) || !slopes.get(1).is(0))
                .distinct()
                .toList();
        if (held.size() != 1 || held.get(0).get(0).is(0)) {
            return List.of(relaxed.x(), relaxed.y(), relaxed.z());
        }
        Node zero = relaxed.e().graph.constant(0);
        Lorentz line = new Lorentz(held.get(0).get(1).negated().over(held.get(0).get(0)), zero, zero, zero.plus(1));
        Node slope = Arrays.stream(rows, 0, relaxation.pieces)
                .map(row -> row[energy].times(line.e()).plus(row[energy + 3]))
                .reduce(zero, Node::plus);
        Node sign = slope.apply(Op.GATE, zero.plus(-2)).plus(1);
        // The move t solves (k + t line)^2 = m^2. The line is spacelike, so there is a root on either side.
        Node excess = relaxed.dot(relaxed).minus(relaxation.massesOfEvent[unknown].squared());
        Node along = relaxed.dot(line);
        Node length = line.dot(line).negated();
        Node root =
                along.squared().plus(length.times(excess)).apply(Op.MAX, zero).sqrt();
        return List.of(
                relaxed.x(),
                relaxed.y(),
                relaxed.z().plus(along.plus(sign.times(root)).over(length)));
    }

    /**
     * Takes one Gauss-Newton step onto the equalities and the broken inequalities.
     */
    private static List<Node> onConstraints(List<Node> point, Node[] room, PosedVariable posed) {
        List<Node> rows = posed.constraintRows;
        if (rows.isEmpty() || point.isEmpty()) {
            return point;
        }
        Graph graph = rows.get(0).graph;
        List<Node> parameters = graph.inputs(Source.VARIABLES, point.size());
        Function<Node, @Nullable Node> there =
                node -> parameters.contains(node) ? point.get(parameters.indexOf(node)) : null;
        Node[] errors = graph.substitute(posed.verdict.constraints, there).toArray(Node[]::new);
        Node[][] slopes = Vectors.rows(
                graph.substitute(Calculus.jacobian(rows, parameters), there).toArray(Node[]::new), point.size());
        for (int i = 0; i < errors.length; i++) {
            Relation relation = posed.constraints.get(i).relation();
            if (relation != Relation.EQUAL) {
                Node breach = errors[i].times(-relation.sign());
                slopes[i] = Arrays.stream(slopes[i])
                        .map(slope -> breach.apply(Op.GATE, slope))
                        .toArray(Node[]::new);
            }
        }
        Node[] step = nearestRoot(
                Vectors.of(room.length, j -> graph.constant(0)),
                errors,
                Arrays.stream(slopes)
                        .map(row -> Vectors.of(room.length, j -> row[j].times(room[j])))
                        .toArray(Node[][]::new));
        return List.of(Vectors.of(room.length, j -> point.get(j).plus(step[j].times(room[j]))));
    }

    /**
     * Returns how far each parameter can move, beside the others, while the rows stay linear. A row has a cusp where a massless unknown is
     * at rest, so this is the energy of the softest unknown that the parameter moves.
     */
    private static Node[] room(PosedVariable posed, List<Lorentz> relaxed) {
        Node one = posed.event.graph.constant(1);
        return Vectors.of(
                posed.dimension,
                j -> IntStream.range(0, relaxed.size())
                        .filter(i -> posed.ownFrames
                                .get(i)
                                .e()
                                .inputs(Source.VARIABLES)
                                .anyMatch(parameter -> parameter == j))
                        .mapToObj(i -> relaxed.get(i).e().plus(LEAST_ROOM))
                        .reduce((a, b) -> a.apply(Op.MIN, b))
                        .orElse(one));
    }

    /** Returns the nearest point at which rows with these values and gradients vanish, if they are linear. */
    private static Node[] nearestRoot(Node[] point, Node[] errors, Node[][] slopes) {
        Node[][] gram = new Node[errors.length][];
        Arrays.setAll(gram, i -> Vectors.of(i + 1, j -> Vectors.dot(slopes[i], slopes[j])));
        Node[] shares = new Factors(
                        gram,
                        (pivot, diagonal) -> pivot.plus(diagonal.plus(DAMPING).times(DAMPING)))
                .solve(errors);
        return Vectors.combine(point, Vectors.of(shares.length, i -> shares[i].negated()), slopes);
    }
}
