package org.almin.kinematics.internal.fit;

import org.almin.api.Relation;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.rows.Span;

/** Counts a fit's degrees of freedom at an answer whose equalities may repeat each other, or leave a component free. It serves one thread. */
final class DegreesOfFreedom {
    private static final double[] NONE = {};

    /** A gradient nearer than this to the span of others adds nothing that the answer's accuracy could resolve. */
    private static final double LEAST_SINE = 1e-6;

    private final FitProblem problem;
    private final FitEvaluator evaluator;
    private final Kernel softSlopes;
    private final int dimension;
    private final int rows;
    private final double[] jacobian;
    private final double[] softJacobian;
    private final double[] elsewhere;
    private final double[] column;
    private final Span ofRows;
    private final Span ofColumns;
    private int determined;

    DegreesOfFreedom(FitProblem problem, FitEvaluator evaluator) {
        this.problem = problem;
        this.evaluator = evaluator;
        softSlopes = problem.softSlopes.copy();
        dimension = problem.dimension;
        rows = 1 + problem.constraints.size();
        jacobian = new double[rows * dimension];
        softJacobian = new double[problem.soft.size() * dimension];
        elsewhere = new double[dimension];
        column = new double[rows + problem.soft.size()];
        ofRows = new Span(dimension, rows);
        ofColumns = new Span(column.length, dimension);
    }

    /** Turns to an answer of the loaded event. */
    void turnTo(double[] x) {
        evaluator.jacobian(x, jacobian);
        ofRows.clear();
        for (int row = 1; row < rows; row++) {
            if (isEquality(row)) {
                ofRows.add(row, jacobian, row * dimension, LEAST_SINE);
            }
        }
        determined = determined(x);
        if (!isDetermined()) {
            // Where two solutions for a pz merge, it has no slope, but is determined all the same.
            evaluator.start(0, elsewhere);
            evaluator.jacobian(elsewhere, jacobian);
            determined = Math.max(determined, determined(elsewhere));
        }
    }

    /** Returns the independent equalities and the soft constraints, less the unmeasured components that they determine. */
    int count() {
        return Math.max(0, ofRows.rank() + problem.soft.size() - determined);
    }

    /** Tells whether they determine all unmeasured components. */
    boolean isDetermined() {
        return determined == problem.unmeasured;
    }

    /** Returns the rank of the Jacobian of the equalities and the soft constraints in the unmeasured components. */
    private int determined(double[] point) {
        softSlopes.run(point, evaluator.prepared, NONE, softJacobian);
        ofColumns.clear();
        for (int j = 0; j < dimension; j++) {
            if (j >= problem.adjustable.size() || !problem.adjustable.get(j).measured()) {
                for (int row = 1; row < rows; row++) {
                    column[row] = isEquality(row) ? jacobian[row * dimension + j] : 0;
                }
                for (int row = rows; row < column.length; row++) {
                    column[row] = softJacobian[(row - rows) * dimension + j];
                }
                ofColumns.add(j, column, 0, LEAST_SINE);
            }
        }
        return ofColumns.rank();
    }

    private boolean isEquality(int row) {
        return problem.constraints.get(row - 1).relation() == Relation.EQUAL;
    }
}
