package org.almin.kinematics.internal.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.almin.api.internal.Wrapper;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.lanes.LaneMethod;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.script.Script;
import org.almin.core.Solver;

/**
 * The steps of a script that solve one assignment of an event, with the fields that they read and write. This is what an exported header
 * has in place of the stages.
 */
public final class ScriptedSolve {
    /** Read: the event's numbers, as {@link CompiledCard} lays them out. */
    public final Lanes.Field event;

    /** Read: the steps make no further effort for a value that cannot get below this. */
    public final Lanes.Field ceiling;

    /** 1 if the numbers suit the problem. */
    public final Lanes.Field usable;

    /** The minimum, or infinity if none was found. */
    public final Lanes.Field value;

    /** 1 if it is certified. */
    public final Lanes.Field certified;

    /** As in {@link Answers#bounds}. */
    public final Lanes.Field bound;

    /** How low the value might get with the effort that the ceiling has spared; infinity if none was. */
    public final Lanes.Field doubt;

    /** The parameters at the minimum. */
    public final Lanes.Field point;

    /** The momenta that the details begin with, as formulas. Their variables are the point, and their data the event. */
    public final List<Node> momenta;

    /** Further results that are the same for every event, by their suffixes. */
    public final Map<String, Double> constants;

    public ScriptedSolve(
            Script script,
            Lanes.Field event,
            Lanes.Field ceiling,
            int dimension,
            List<Node> momenta,
            Map<String, Double> constants) {
        this.event = event;
        this.ceiling = ceiling;
        this.momenta = momenta;
        this.constants = constants;
        usable = script.reserve(1);
        value = script.reserve(1);
        certified = script.reserve(1);
        bound = script.reserve(1);
        doubt = script.reserve(1);
        point = script.reserve(dimension);
    }

    /** Returns how a solver's search is stated on nodes, or says that it is not. The last argument names the kind of search. */
    public static LaneMethod statement(Optional<?> search, Solver solver, String kind) {
        return search.flatMap(found -> Wrapper.unwrap(found, LaneMethod.Stated.class))
                .map(LaneMethod.Stated::statement)
                .orElseThrow(() -> new IllegalArgumentException("the solver '" + solver.spec() + "' has no method for "
                        + kind + " that can be printed; leave the solver to its default"));
    }
}
