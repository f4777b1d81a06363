package org.almin.codegen.internal.lanes;

import java.util.List;

/**
 * An iterative method that is stated wholly as routines, so that it can be printed in another language.
 *
 * @param inputs where the numbers of a problem go, in the order that its kind of search defines
 * @param start runs once on those
 * @param iteration runs until {@code going} is 0, which happens after a limited number of times
 * @param converged is then positive if the method claims to have solved the problem
 * @param outputs where the solution then stands
 */
public record LaneMethod(
        List<Lanes.Field> inputs,
        List<LaneRoutine> start,
        List<LaneRoutine> iteration,
        Lanes.Field going,
        Lanes.Field converged,
        List<Lanes.Field> outputs) {
    /**
     * A backend's search that has such a statement. For cone programs the inputs are the coefficients that vary, row by row, and the
     * outputs are the primal and the dual solution. For smooth problems both are one field, the entries of the shape, which the caller
     * evaluates before each iteration.
     */
    public interface Stated {
        /** Returns the statement, on numbers of its own. */
        LaneMethod statement();
    }
}
