package org.almin.kinematics.internal.mass.pose;

import java.util.ArrayList;
import java.util.List;
import org.almin.api.Constraint;
import org.almin.api.Problem;
import org.almin.api.Trait;
import org.almin.codegen.internal.graph.Node;
import org.almin.core.Solver;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.scope.EventNodes;
import org.almin.kinematics.internal.scope.Lorentz;
import org.almin.kinematics.internal.scope.MomentumScope;
import org.almin.proof.internal.accuracy.Tolerances;

/** How a mass variable is put to a solver. The verdict and the bound are the same for both ways. */
public enum Formulation {
    /** Smooth rows of order one, which are those of the relaxation. */
    ALMIN {
        @Override
        List<Node> pose(Quantity variable, MassRows written, MomentumScope scope, Problem.Builder problem) {
            problem.pieces(written.pieces).errorDef(ERROR_DEF).tolerance(Tolerances.FEASIBILITY);
            written.constraints.forEach(problem::constraint);
            return written.rows;
        }

        @Override
        List<Node> start(EventNodes event, List<Lorentz> companions, List<Lorentz> totals) {
            return Starts.alongCompanions(event, companions, totals);
        }

        @Override
        double step() {
            return 0.1;
        }
    },

    /** As in OPTIMASS: the objective in GeV squared, the constraints as written, and every pz a parameter. */
    CHO_ET_AL {
        @Override
        List<Node> pose(Quantity variable, MassRows written, MomentumScope scope, Problem.Builder problem) {
            List<Node> rows = new ArrayList<>(written.objective.pieces().stream()
                    .map(piece -> piece.times(written.objective.unit()))
                    .toList());
            problem.pieces(rows.size());
            for (Syntax.Comparison comparison : variable.constraints()) {
                problem.constraint(new Constraint(comparison.text(), comparison.relation()));
                rows.add(scope.lower(comparison.left()).minus(scope.lower(comparison.right())));
            }
            return rows;
        }

        @Override
        List<Node> start(EventNodes event, List<Lorentz> companions, List<Lorentz> totals) {
            return Starts.smallestTotalMass(
                    event, companions.stream().map(Lorentz::sinhRapidity).toList(), totals);
        }

        /** Its cards start with steps of a sixth of the event's energy. */
        @Override
        double step() {
            return 0.5;
        }
    };

    /** At unit scale this is about one GeV squared. */
    private static final double ERROR_DEF = 1e-3;

    public static Formulation of(Solver solver) {
        return solver.traits().contains(Trait.AS_IN_OPTIMASS) ? CHO_ET_AL : ALMIN;
    }

    /**
     * Tells whether the card's formulas are rewritten for the solver. Only then are its rows those of the relaxation, so that it
     * has a conic form and its multipliers serve the prover.
     */
    public boolean rewrites() {
        return this == ALMIN;
    }

    /** Declares the rows that the solver sees, and returns them in the symbols of the scope. */
    abstract List<Node> pose(Quantity variable, MassRows written, MomentumScope scope, Problem.Builder problem);

    /** Returns px, py and pz of each unknown at the first start. */
    abstract List<Node> start(EventNodes event, List<Lorentz> companions, List<Lorentz> totals);

    /** Returns the parameters' first step, at unit scale. */
    abstract double step();
}
