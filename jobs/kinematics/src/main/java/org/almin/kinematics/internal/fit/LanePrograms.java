package org.almin.kinematics.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.Scope;
import org.almin.formula.internal.SoftConstraint;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.rows.Sizes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.kinematics.internal.smooth.SmoothProgram;

/**
 * Writes a fit for the lanes. There each soft constraint is an equality with a slack variable, its distance from the peak in widths,
 * since Newton's method follows a curved constraint much better than a narrow valley. The slacks come after the parameters.
 */
final class LanePrograms {
    /** One step changes an unknown, or the slack of a Breit-Wigner, by at most this share of its size, and a little more. */
    private static final double REACH = 0.8;
    /** That little more: at unit scale, where it is about 8 GeV for top pairs, and in widths. */
    private static final double LEAST_MOMENTUM_REACH = 0.03;

    private static final double LEAST_SLACK_REACH = 0.5;

    /**
     * A relaxed fit may miss a constraint by this much at unit scale for a chi-square of 1, so that it has a minimum even where the
     * constraint cannot be met. It is a few times less than what a jet's error does to a mass.
     */
    private static final double GIVE = 2e-3;

    private final PosedFit posed;
    private final Node zero;
    private final List<SmoothProgram.Variable> variables = new ArrayList<>();
    private final List<Node> slackTerms = new ArrayList<>();
    private final List<Node> equalities;

    LanePrograms(PosedFit posed) {
        this.posed = posed;
        zero = posed.event.graph.constant(0);
        equalities = new ArrayList<>(posed.rows(true));
        for (Adjustments.Coordinate coordinate : posed.adjustments.coordinates) {
            variables.add(new SmoothProgram.Variable(variables.size(), coordinate.measured(), coordinate.reach()));
        }
        int[] slots = posed.balance.slots();
        for (int k = 0; k < slots.length; k++) {
            int unknown = k / 3;
            Lorentz momentum = posed.inFrames.get(unknown);
            Optional<Node> reach = Optional.of(
                            momentum.spatialDot(momentum).sqrt().times(REACH).plus(LEAST_MOMENTUM_REACH))
                    .filter(unused -> posed.collinear.stream().noneMatch(line -> line.unknown() == unknown));
            if (slots[k] >= 0) {
                variables.add(new SmoothProgram.Variable(slots[k], false, reach));
            }
        }
        posed.fit.soft().forEach(this::addSlack);
    }

    /** Returns the fit itself. */
    SmoothProgram whole() {
        List<Node> domain = new ArrayList<>();
        for (int j = 0; j < posed.adjustments.coordinates.size(); j++) {
            Node least = posed.adjustments.coordinates.get(j).least();
            if (least.op != Op.CONSTANT) {
                domain.add(posed.variables.get(j).minus(least));
            }
        }
        return new SmoothProgram(
                variables,
                sum(Stream.concat(posed.terms.stream(), slackTerms.stream())).plus(posed.added),
                equalities,
                posed.rows(false),
                domain);
    }

    /**
     * Returns a fit of fewer constraints, whose chi-square is no higher: those with the fewest variables, such as the mass of a
     * hadronic W, if these are all measured and no two share one. There is none if the added term moves, since it may be negative.
     */
    Optional<SmoothProgram> relaxed() {
        Set<Integer> held = new TreeSet<>();
        List<Node> rows = new ArrayList<>();
        for (Node row : equalities.stream()
                .sorted(Comparator.comparing(each -> variablesOf(each).size()))
                .toList()) {
            Set<Integer> own = variablesOf(row);
            if (own.stream().allMatch(j -> variables.get(j).measured()) && Collections.disjoint(own, held)) {
                rows.add(row);
                held.addAll(own);
            }
        }
        List<Node> terms = Stream.concat(posed.terms.stream(), slackTerms.stream())
                .filter(term -> !Collections.disjoint(variablesOf(term), held))
                .toList();
        if (rows.isEmpty()
                || rows.size() == equalities.size()
                || posed.added.dependsOn(Source.VARIABLES)
                || !terms.stream().allMatch(term -> held.containsAll(variablesOf(term)))) {
            return Optional.empty();
        }
        List<SmoothProgram.Variable> own =
                new ArrayList<>(held.stream().map(variables::get).toList());
        Node objective = sum(terms.stream()).plus(posed.added);
        for (int k = 0; k < rows.size(); k++) {
            Node slack = zero.graph.input(Source.VARIABLES, variables.size() + k);
            own.add(new SmoothProgram.Variable(variables.size() + k, true, Optional.empty()));
            rows.set(k, rows.get(k).minus(slack.times(GIVE)));
            objective = objective.plus(slack.squared());
        }
        return Optional.of(new SmoothProgram(own, objective, rows, List.of(), List.of()));
    }

    private void addSlack(SoftConstraint soft) {
        Node slack = zero.graph.input(Source.VARIABLES, variables.size());
        boolean gaussian = soft.shape() == SoftConstraint.Shape.GAUSS;
        variables.add(new SmoothProgram.Variable(
                variables.size(),
                gaussian,
                gaussian
                        ? Optional.empty()
                        : Optional.of(slack.apply(Op.ABS).times(REACH).plus(LEAST_SLACK_REACH))));
        slackTerms.add(Scope.of(zero.graph, Map.of("slack", slack)).lower(soft.termAt(new Syntax.Name("slack"))));
        MomentumScope scope = posed.scope;
        equalities.add(scope.lower(soft.left())
                .minus(scope.lower(soft.centre()))
                .minus(scope.lower(soft.width()).times(slack))
                .times(posed.event.scale.pow(-Math.max(Sizes.dimension(soft.left()), Sizes.dimension(soft.centre())))));
    }

    private Node sum(Stream<Node> terms) {
        return terms.reduce(zero, Node::plus);
    }

    private static Set<Integer> variablesOf(Node node) {
        return node.inputs(Source.VARIABLES).boxed().collect(Collectors.toSet());
    }
}
