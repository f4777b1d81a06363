package org.almin.kinematics.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.api.Relation;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.formula.internal.SoftConstraint;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.rows.Balance;
import org.almin.kinematics.internal.rows.ConstraintCompiler;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MomentumScope;

/** A kinematic fit as nodes: its particles as functions of the parameters, its chi-square and its rows. */
final class PosedFit {
    final Quantity fit;
    final EventNodes event;
    final Adjustments adjustments;
    final Balance balance;
    final List<Node> variables;

    /** The unknowns at unit scale, each in the frame where its pz is a parameter. */
    final List<Lorentz> inFrames;
    /** The unknowns in GeV. */
    final List<Lorentz> unknowns = new ArrayList<>();
    /** For px, py and pz of each unknown, its first value. */
    final List<Node> starts = new ArrayList<>();

    final List<Collinearity> collinear;
    final MomentumScope scope;
    final List<ConstraintCompiler.Condition> conditions = new ArrayList<>();
    final int cases;

    /** The terms of the chi-square that the measurements give. */
    final List<Node> terms;
    /** The card's {@code add}, or 0. */
    final Node added;

    PosedFit(CardSpec card, Quantity fit, List<Reference> extras) {
        this.fit = fit;
        event = new EventNodes(card.topology(), fit, extras, true);
        adjustments = new Adjustments(card, event);
        balance = new Balance(event, adjustments.coordinates.size());
        variables = event.graph.inputs(Source.VARIABLES, balance.dimension());
        collinear = Collinearity.of(fit, event.momenta);
        inFrames = balance.unknowns(adjustments.totals, event.graph.constant(MomentumScope.SOFTENING));
        for (int i = 0; i < inFrames.size(); i++) {
            addUnknown(i);
        }
        scope = event.scope(adjustments.visible, unknowns);
        ConstraintCompiler compiler = new ConstraintCompiler(event, scope, true);
        for (Syntax.Comparison constraint : fit.constraints()) {
            conditions.addAll(collinear.stream()
                    .filter(line -> line.constraint().equals(constraint))
                    .findFirst()
                    .map(line ->
                            line.conditions(inFrames.get(line.unknown()), line.direction(event, adjustments.visible)))
                    .orElseGet(() -> compiler.conditions(constraint)));
        }
        cases = compiler.cases();
        terms = Stream.concat(
                        adjustments.residuals.stream().map(Node::squared),
                        adjustments.transfers.stream().map(Adjustments.Transfer::term))
                .toList();
        added = fit.added().map(scope::lower).orElse(event.graph.constant(0));
    }

    /** Returns the whole objective. */
    Node chi2() {
        return Stream.concat(
                        terms.stream(),
                        fit.soft().stream().map(SoftConstraint::term).map(scope::lower))
                .reduce(event.graph.constant(0), Node::plus)
                .plus(added);
    }

    /** Returns the rows of the equalities, or those of the inequalities, each of which must not be negative. */
    List<Node> rows(boolean equalities) {
        return conditions.stream()
                .filter(condition -> (condition.relation() == Relation.EQUAL) == equalities)
                .map(condition -> condition.relation() == Relation.AT_MOST
                        ? condition.row().negated()
                        : condition.row())
                .toList();
    }

    private void addUnknown(int i) {
        Lorentz share = share(i);
        Optional<Collinearity> line =
                collinear.stream().filter(each -> each.unknown() == i).findFirst();
        if (line.isPresent()) {
            Lorentz first = line.get().direction(event, event.visible);
            starts.addAll(first.times(share.pt2().over(first.pt2()).sqrt())
                    .components()
                    .subList(1, 4));
            unknowns.add(Collinearity.smoothed(
                    inFrames.get(i).times(event.scale),
                    line.get().direction(event, adjustments.visible),
                    event.masses.get(i)));
        } else {
            Longitudinal frame = Longitudinal.of(event, fit, i, share);
            starts.addAll(List.of(share.x(), share.y(), frame.start()));
            unknowns.add(
                    inFrames.get(i).boosted(frame.companion().sinhRapidity()).times(event.scale));
        }
    }

    /** Returns an unknown's equal share of its group's measured total, at unit scale. */
    private Lorentz share(int unknown) {
        int group = event.topology.groupOf(event.momenta.unknowns().get(unknown));
        return event.total(group, event.missing(group, event.visible), event.visible)
                .times(event.scale.times(event.members(group).size()).inverse());
    }
}
