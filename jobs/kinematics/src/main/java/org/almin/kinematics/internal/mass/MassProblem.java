package org.almin.kinematics.internal.mass;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.core.Solver;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.mass.cone.ConeCode;
import org.almin.kinematics.internal.mass.cone.ConeStage;
import org.almin.kinematics.internal.mass.pose.Formulation;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.mass.search.MassSearch;
import org.almin.kinematics.internal.mass.search.SearchCode;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Stage;
import org.almin.kinematics.internal.pipeline.Stages;
import org.almin.kinematics.internal.rows.TestMasses;

/** A mass variable, compiled into a problem that any backend can solve. */
public final class MassProblem implements VariableProblem {
    private final List<String> unknowns;
    private final Optional<ConeCode> coneCode;
    private final SearchCode searchCode;
    private final int cases;

    /** Writes the factors that the rows take as positive, if there are any. */
    private final Optional<Kernel> factors;

    private final int factorCount;

    /** The problem for an event in which one of those is negative. It is compiled for the first such event. */
    private final Supplier<MassProblem> asWritten;

    public MassProblem(Topology topology, Quantity variable, List<Reference> extras, Formulation formulation) {
        this(formulation.rewrites(), assumes -> new PosedVariable(topology, variable, extras, formulation, assumes));
    }

    private MassProblem(boolean assumesSigns, Function<Boolean, PosedVariable> poser) {
        PosedVariable posed = poser.apply(assumesSigns);
        unknowns = posed.event.labels;
        coneCode = posed.hasConicForm ? Optional.of(new ConeCode(posed)) : Optional.empty();
        searchCode = new SearchCode(posed);
        factorCount = posed.assumedPositive.size();
        factors = factorCount == 0 ? Optional.empty() : Optional.of(Kernel.compile(posed.assumedPositive));
        asWritten = Suppliers.memoize(() -> new MassProblem(false, poser));
        cases = posed.cases;
    }

    @Override
    public int cases() {
        return cases;
    }

    @Override
    public List<String> unknowns() {
        return unknowns;
    }

    @Override
    public TestMasses newTestMasses() {
        return searchCode.testMasses.copy();
    }

    @Override
    public List<String> summary() {
        return List.of("");
    }

    @Override
    public int handoverLength() {
        return coneCode.map(code -> code.length).orElse(0);
    }

    @Override
    public Stages open(Solver solver, Pipeline.Options options) {
        MassSearch search = new MassSearch(searchCode, coneCode, solver, options);
        Optional<Stage> batch = coneCode.flatMap(code -> search.conicSearch().map(conic -> new ConeStage(code, conic)));
        return new Stages(
                Stage.NONE,
                batch.orElse(Stage.NONE),
                factors.<Stage>map(kernel -> new SignSwitch(
                                kernel.copy(),
                                factorCount,
                                search,
                                Suppliers.memoize(() ->
                                        new MassSearch(asWritten.get().searchCode, Optional.empty(), solver, options))))
                        .orElse(search));
    }
}
