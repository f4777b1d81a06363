package org.almin.kinematics.internal.mass;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.almin.core.Solver;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.mass.cone.ConeCode;
import org.almin.kinematics.internal.mass.cone.ConeStage;
import org.almin.kinematics.internal.mass.pose.Formulation;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.mass.search.MassSearch;
import org.almin.kinematics.internal.mass.search.SearchCode;
import org.almin.kinematics.internal.pipeline.EventProblem;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Stage;
import org.almin.kinematics.internal.pipeline.Stages;
import org.almin.kinematics.internal.rows.TestMasses;

/** A mass variable, compiled into a problem that any backend can solve. */
public final class MassProblem implements EventProblem {
    private final List<String> unknowns;
    private final Optional<ConeCode> coneCode;
    private final SearchCode searchCode;

    public MassProblem(Topology topology, Quantity variable, List<Reference> extras, Formulation formulation) {
        PosedVariable posed = new PosedVariable(topology, variable, extras, formulation);
        unknowns = posed.event.momenta.unknowns();
        coneCode = posed.hasConicForm ? Optional.of(new ConeCode(posed)) : Optional.empty();
        searchCode = new SearchCode(posed);
    }

    public List<String> unknowns() {
        return unknowns;
    }

    /** Returns what computes the unknowns' test masses, for one thread. */
    public TestMasses newTestMasses() {
        return searchCode.testMasses.copy();
    }

    @Override
    public List<String> summary() {
        return List.of("");
    }

    @Override
    public List<String> details(boolean covariance) {
        return unknowns.stream()
                .flatMap(label -> Stream.of("px", "py", "pz").map(component -> "_" + label + "_" + component))
                .toList();
    }

    @Override
    public int handoverLength() {
        return coneCode.map(code -> code.length).orElse(0);
    }

    @Override
    public Stages open(Solver solver, Pipeline.Options options) {
        MassSearch search = new MassSearch(searchCode, coneCode, solver, options);
        Optional<Stage> batch = coneCode.flatMap(code -> search.conicSearch().map(conic -> new ConeStage(code, conic)));
        return new Stages(batch.orElse(Stage.NONE), search);
    }
}
