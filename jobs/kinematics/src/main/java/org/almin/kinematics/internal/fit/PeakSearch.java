package org.almin.kinematics.internal.fit;

import java.util.Arrays;
import java.util.List;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Gates;
import org.almin.codegen.internal.graph.Graph;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.scalar.Hoister;

/**
 * Finds where a transfer function is highest along its own coordinate, by Newton's method with a step that is halved until the term falls.
 * Both lists are the entries named below. The weights of the second are the entries from the step before.
 */
record PeakSearch(List<Node> first, List<Node> next) {
    /** 1 while it needs a further step. After that, steps change nothing that is read. */
    static final int GOING = 0;

    static final int AT_PEAK = 1;
    static final int SHIFT = 2;

    /** The term there, with its first two derivatives after it. */
    static final int TERM = 3;

    static final int CURVATURE = 5;
    private static final int REACH = 6;
    private static final int STEPS = 7;
    static final int ENTRIES = 8;

    /** Halving a step this often takes it below rounding, so the search has ended by then. */
    private static final int MOST_STEPS = 200;

    /** What the term could still fall at its peak. It is far below any digit of a chi-square that matters. */
    private static final double SETTLED = 1e-11;

    static PeakSearch of(Adjustments.Transfer transfer, Node least, Hoister hoister) {
        Graph graph = least.graph;
        Node zero = graph.constant(0);
        Node[] state = graph.inputs(Source.WEIGHTS, ENTRIES).toArray(Node[]::new);
        Node slope = state[TERM + 1];
        Node length = Gates.choose(
                Gates.less(zero, state[CURVATURE]),
                state[REACH].apply(Op.MIN, slope.apply(Op.ABS).over(state[CURVATURE])),
                state[REACH]);
        Node[] trial = at(
                transfer,
                state[SHIFT].minus(
                        length.times(slope.apply(Op.GATE, graph.constant(2)).plus(-1))));
        Node falls = Gates.less(trial[1], state[TERM])
                .times(Gates.less(least, trial[0]))
                .times(state[GOING]);
        return new PeakSearch(
                hoister.hoisted(entries(at(transfer, zero), zero.plus(1), zero)),
                hoister.hoisted(entries(
                        Gates.choose(falls, trial, Arrays.copyOfRange(state, SHIFT, REACH)),
                        Gates.choose(falls, length.times(2), length.times(0.5)),
                        state[STEPS].plus(1))));
    }

    /** Returns a shift, with the term and its derivatives there. */
    private static Node[] at(Adjustments.Transfer transfer, Node shift) {
        Graph graph = shift.graph;
        List<Node> own = List.of(graph.input(Source.VARIABLES, transfer.coordinate()));
        Node slope = Calculus.gradient(transfer.term(), own).get(0);
        return graph.substitute(
                        List.of(
                                own.get(0),
                                transfer.term(),
                                slope,
                                Calculus.gradient(slope, own).get(0)),
                        node -> own.contains(node)
                                ? shift
                                : node.op == Op.INPUT && node.dependsOn(Source.VARIABLES) ? graph.constant(0) : null)
                .toArray(Node[]::new);
    }

    private static List<Node> entries(Node[] here, Node reach, Node steps) {
        Node atPeak = Gates.less(here[2].squared(), here[3].times(SETTLED));
        Node going = Gates.not(atPeak)
                .times(Gates.isFinite(here[1]))
                .times(Gates.less(steps, steps.graph.constant(MOST_STEPS)));
        return List.of(going, atPeak, here[0], here[1], here[2], here[3], reach, steps);
    }
}
