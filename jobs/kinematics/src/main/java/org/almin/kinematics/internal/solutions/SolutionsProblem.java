package org.almin.kinematics.internal.solutions;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.api.Relation;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.calculus.Calculus;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Op;
import org.almin.codegen.internal.graph.Source;
import org.almin.core.Solver;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.mass.VariableProblem;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Stage;
import org.almin.kinematics.internal.pipeline.Stages;
import org.almin.kinematics.internal.rows.ConstraintCompiler;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MomentumScope;

/**
 * A variable whose equalities leave only isolated points, all of which are wanted. With each unknown's energy as a variable of its
 * own, every mass is a polynomial of degree 2, and so are the mass shells. No solver takes part.
 */
public final class SolutionsProblem implements VariableProblem {
    final String name;
    final int eventLength;
    final int wanted;
    /** E, px, py and pz of each unknown, at unit scale. */
    final int dimension;

    /** Writes the matrix of each equation, as {@link Quadrics} takes it. */
    final Kernel equations;
    /** Writes at a solution: the value, the violation of all constraints, the least energy, and px, py and pz of each unknown in GeV. */
    final Kernel results;

    private final List<String> unknowns;
    private final TestMasses testMasses;

    public SolutionsProblem(CardSpec card, Quantity variable, List<Reference> extras) {
        EventNodes event = new EventNodes(card.topology(), variable, extras, true);
        name = variable.name();
        eventLength = event.length;
        wanted = variable.solutions();
        unknowns = event.labels;
        testMasses = new TestMasses(event);
        dimension = 4 * unknowns.size();
        List<Lorentz> unit = IntStream.range(0, unknowns.size())
                .mapToObj(i -> Lorentz.inputs(event.graph, Source.VARIABLES, 4 * i))
                .toList();
        List<Lorentz> momenta =
                unit.stream().map(each -> each.times(event.scale)).toList();
        MomentumScope scope = event.scope(event.visible, momenta);
        ConstraintCompiler compiler = new ConstraintCompiler(event, scope, false);
        String refusal = card.file() + ": the variable '" + name + "' cannot have solutions: ";
        List<Node> rows = new ArrayList<>(kinematics(event, unit));
        Node violation = event.graph.constant(0);
        for (Syntax.Comparison constraint : variable.constraints()) {
            for (ConstraintCompiler.Condition condition : compiler.conditions(constraint)) {
                Node row = condition.row();
                boolean equality = condition.relation() == Relation.EQUAL;
                violation = violation.apply(
                        Op.MAX,
                        equality
                                ? row.apply(Op.ABS)
                                : row.times(-condition.relation().sign()));
                if (equality && row.dependsOn(Source.VARIABLES)) {
                    if (Calculus.degree(row) > 2) {
                        throw new IllegalArgumentException(refusal + "'" + constraint.text()
                                + "' is not of degree 1 or 2 in the unknowns' energies and momenta, as a mass is");
                    }
                    rows.add(row);
                }
            }
        }
        requireIsolated(refusal, dimension - rows.size());
        equations = Kernel.compile(
                rows.stream().flatMap(row -> matrix(row).stream()).toList());
        Node leastEnergy = unit.stream()
                .map(Lorentz::e)
                .reduce((a, b) -> a.apply(Op.MIN, b))
                .orElseThrow();
        results = Kernel.compile(Stream.concat(
                        Stream.of(scope.lower(variable.objective().orElseThrow()), violation, leastEnergy),
                        momenta.stream()
                                .flatMap(each -> each.components().stream().skip(1)))
                .toList());
    }

    @Override
    public List<String> unknowns() {
        return unknowns;
    }

    @Override
    public TestMasses newTestMasses() {
        return testMasses.copy();
    }

    @Override
    public List<String> summary() {
        return Stream.concat(
                        Stream.of("", Quantity.COUNT), Quantity.stems(wanted).skip(1))
                .toList();
    }

    @Override
    public List<String> details(boolean covariance) {
        return Quantity.stems(wanted)
                .flatMap(stem ->
                        VariableProblem.super.details(covariance).stream().map(stem::concat))
                .toList();
    }

    @Override
    public Stages open(Solver solver, Pipeline.Options options) {
        return new Stages(Stage.NONE, Stage.NONE, new SolutionsSearch(this, options));
    }

    /** Returns the mass shells and the sums of the missing momenta. */
    private static List<Node> kinematics(EventNodes event, List<Lorentz> unit) {
        List<Node> rows = new ArrayList<>();
        for (int i = 0; i < unit.size(); i++) {
            rows.add(unit.get(i)
                    .dot(unit.get(i))
                    .minus(event.masses.get(i).over(event.scale).squared()));
        }
        for (int group = 0; group < event.topology.groups().size(); group++) {
            Lorentz total = event.total(group, event.missing(group, event.visible), event.visible)
                    .times(event.scale.inverse());
            Lorentz rest =
                    event.members(group).stream().map(unit::get).reduce(total, (sum, member) -> sum.plus(-1, member));
            if (!event.members(group).isEmpty()) {
                rows.addAll(List.of(rest.x(), rest.y()));
            }
        }
        return rows;
    }

    private void requireIsolated(String refusal, int free) {
        if (unknowns.isEmpty()) {
            throw new IllegalArgumentException(refusal + "it has no invisible particle");
        }
        if (free > 0) {
            throw new IllegalArgumentException(refusal + "they are not isolated, since its equalities leave " + free
                    + " of the unknowns' components free");
        }
        if (free < 0) {
            throw new IllegalArgumentException(refusal + "it has " + -free
                    + " more equalities than the unknowns have components, so measured events meet them only in a fit");
        }
    }

    /** Returns the symmetric matrix of a polynomial, from its value and its derivatives at 0. */
    private List<Node> matrix(Node row) {
        List<Node> variables = row.graph.inputs(Source.VARIABLES, dimension);
        List<Node> gradient = Calculus.gradient(row, variables);
        List<Node> entries = new ArrayList<>(List.of(row.times(2)));
        entries.addAll(gradient);
        for (Node slope : gradient) {
            entries.add(slope);
            entries.addAll(Calculus.gradient(slope, variables));
        }
        return row.graph.substitute(entries, node -> variables.contains(node) ? row.graph.constant(0) : null);
    }
}
