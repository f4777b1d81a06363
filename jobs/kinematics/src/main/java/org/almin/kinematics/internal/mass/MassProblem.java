package org.almin.kinematics.internal.mass;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.almin.api.Derivatives;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.codegen.internal.script.Script;
import org.almin.core.Solver;
import org.almin.core.Workspace;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.card.Topology;
import org.almin.kinematics.internal.mass.cone.ConeCode;
import org.almin.kinematics.internal.mass.cone.ConeScript;
import org.almin.kinematics.internal.mass.cone.ConeStage;
import org.almin.kinematics.internal.mass.cone.ShapeEvaluator;
import org.almin.kinematics.internal.mass.newton.NewtonCode;
import org.almin.kinematics.internal.mass.newton.NewtonStage;
import org.almin.kinematics.internal.mass.pose.Formulation;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.mass.search.MassSearch;
import org.almin.kinematics.internal.mass.search.SearchCode;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.ScriptedSolve;
import org.almin.kinematics.internal.pipeline.Stage;
import org.almin.kinematics.internal.pipeline.Stages;
import org.almin.kinematics.internal.rows.TestMasses;

/** A mass variable, compiled into a problem that any backend can solve. */
public final class MassProblem implements VariableProblem {
    private final List<String> unknowns;
    private final Optional<ConeCode> coneCode;
    private final Optional<Kernel> measuredCode;
    private final TestMasses testMasses;

    /** Whoever drafts in its graph holds its lock. */
    private final PosedVariable posed;

    /** Most events end in the cone's stage, so these are compiled for the first that does not. */
    private final Supplier<SearchCode> searchCode;

    private final Supplier<Optional<NewtonCode>> newtonCode;

    /** Writes the factors that the rows take as positive, if there are any. */
    private final Optional<Kernel> factors;

    private final int factorCount;

    /** The problem for an event in which one of those is negative. It is compiled for the first such event. */
    private final Supplier<MassProblem> asWritten;

    public MassProblem(Topology topology, Quantity variable, List<Reference> extras, Formulation formulation) {
        this(formulation.rewrites(), assumes -> new PosedVariable(topology, variable, extras, formulation, assumes));
    }

    private MassProblem(boolean assumesSigns, Function<Boolean, PosedVariable> poser) {
        posed = poser.apply(assumesSigns);
        unknowns = posed.event.labels;
        coneCode = posed.hasConicForm ? Optional.of(new ConeCode(posed)) : Optional.empty();
        measuredCode = unknowns.isEmpty() && posed.formulation.rewrites()
                ? Optional.of(MeasuredStage.compile(posed))
                : Optional.empty();
        testMasses = new TestMasses(posed.event);
        searchCode = onDemand(posed, SearchCode::new);
        newtonCode = onDemand(posed, NewtonCode::of);
        factorCount = posed.assumedPositive.size();
        factors = factorCount == 0 ? Optional.empty() : Optional.of(Kernel.compile(posed.assumedPositive));
        asWritten = Suppliers.memoize(() -> new MassProblem(false, poser));
    }

    @Override
    public int cases() {
        return posed.cases;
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
        return List.of("");
    }

    @Override
    public int handoverLength() {
        return coneCode.map(code -> code.length + posed.dimension).orElse(0);
    }

    @Override
    public Stages open(Solver solver, Pipeline.Options options) {
        Supplier<Stage> search = Suppliers.memoize(() -> localSearch(solver, options));
        Optional<Stage> batch = coneCode.flatMap(code -> {
                    Workspace workspace = forBlocks(solver);
                    return workspace
                            .conicSearch()
                            .map(conic ->
                                    new ConeStage(code, conic).andThen(new NewtonStage(code, newtonCode, workspace)));
                })
                .or(() -> measuredCode
                        .filter(unused -> options.listener().isEmpty())
                        .map(MeasuredStage::new));
        return new Stages(
                Stage.NONE,
                batch.orElse(Stage.NONE),
                batch.isPresent() && options.listener().isEmpty() ? Stage.onDemand(search) : search.get());
    }

    @Override
    public ScriptedSolve script(Script script, Solver solver, Lanes.Field event, Lanes.Field ceiling) {
        if (!posed.formulation.rewrites()) {
            throw new IllegalArgumentException(
                    "the solver '" + solver.spec() + "' cannot be printed; leave the solver to its default");
        }
        Optional<NewtonCode> newton = newtonCode.get();
        Workspace workspace = forBlocks(solver);
        synchronized (posed) {
            MassScript steps = new MassScript(script, posed, event, ceiling);
            if (posed.constant) {
                steps.evaluate();
            } else if (coneCode.isEmpty() && newton.isEmpty()) {
                throw new IllegalArgumentException(
                        "it is no cone program, and its constraints leave no single point for Newton's method to find");
            } else {
                steps.search(
                        coneCode.map(code -> new ConeScript(
                                script,
                                posed,
                                code,
                                ScriptedSolve.statement(workspace.conicSearch(), solver, "cone programs"),
                                steps.solve)),
                        newton.filter(code -> coneCode.isEmpty()
                                || workspace.batchSearch(code.smooth.shape).isPresent()),
                        code -> ScriptedSolve.statement(
                                workspace.batchSearch(code.smooth.shape), solver, "smooth problems"));
            }
            return steps.solve;
        }
    }

    private Workspace forBlocks(Solver solver) {
        return solver.workspace(posed.problem.build(Derivatives.SECOND, () -> new ShapeEvaluator(coneCode)));
    }

    private Stage localSearch(Solver solver, Pipeline.Options options) {
        MassSearch search = new MassSearch(searchCode.get(), coneCode, solver, options);
        return factors.<Stage>map(kernel -> new SignSwitch(
                        kernel.copy(),
                        factorCount,
                        search,
                        Suppliers.memoize(() ->
                                new MassSearch(asWritten.get().searchCode.get(), Optional.empty(), solver, options))))
                .orElse(search);
    }

    private static <T> Supplier<T> onDemand(PosedVariable posed, Function<PosedVariable, T> compiler) {
        return Suppliers.memoize(() -> {
            synchronized (posed) {
                return compiler.apply(posed);
            }
        });
    }
}
