package org.almin.backend.reducedgradient.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.almin.api.Backend;
import org.almin.api.BatchHandler;
import org.almin.api.BatchSearch;
import org.almin.api.InnerMinimizer;
import org.almin.api.Offer;
import org.almin.api.Option;
import org.almin.api.Options;
import org.almin.api.Problem;
import org.almin.api.Search;
import org.almin.api.SmoothShape;
import org.almin.api.Task;

/** The plug-in for Kurbatov's method. */
@AutoService(Backend.class)
public final class ReducedGradient implements BatchHandler {
    static final Option<HessianSource.Source> HESSIAN = Option.choice(
            "hessian", HessianSource.Source.AUTO, "where Z comes from: auto takes the best that the problem allows");
    static final Option<Elimination.Selection> DEPENDENT = Option.choice(
            "dependent", Elimination.Selection.DETERMINANT, "how the dependent parameters are chosen (section 2.3)");
    static final Option<Double> TOLERANCE =
            Option.positive("tolerance", 1e-10, "stop when a step's predicted decrease is below tolerance * errordef");
    static final Option<Integer> ITERATIONS = Option.integer("iterations", 5000, 1, Integer.MAX_VALUE, "most steps");
    static final Option<Boolean> RESTORATION = Option.flag(
            "restoration",
            true,
            "if the linearised constraints cannot be met, accept a violation within the tolerance, and minimize a larger one");

    /** Nearly all fits that converge without a line search do so within these steps. */
    private static final int LANE_ITERATIONS = 30;

    @Override
    public String id() {
        return "reduced-gradient";
    }

    @Override
    public String description() {
        return "Kurbatov's method: Newton steps with the linearised constraints eliminated";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(HESSIAN, DEPENDENT, TOLERANCE, ITERATIONS, RESTORATION);
    }

    @Override
    public Search open(Task task, Options options, InnerMinimizer unused) {
        return options.get(RESTORATION) && !task.problem().constraints().isEmpty()
                ? new RestoringSearch(task, options)
                : new ReducedGradientSearch(task, options);
    }

    static String describeLimit(int iterations) {
        return "the option iterations is " + iterations;
    }

    /** The lanes always take the exact Hessian, so they leave a run that asks for another one to the ordinary search. */
    @Override
    public Optional<BatchSearch> open(SmoothShape shape, Options options) {
        return options.get(HESSIAN) == HessianSource.Source.AUTO || options.get(HESSIAN) == HessianSource.Source.EXACT
                ? Optional.of(new LaneNewton(
                        shape, options.get(TOLERANCE), Math.min(options.get(ITERATIONS), LANE_ITERATIONS)))
                : Optional.empty();
    }

    @Override
    public List<Offer> offers() {
        return List.of(
                new Offer(Offer.Role.LOCAL, 0),
                // Most starts that converge at all need far fewer iterations.
                new Offer(Offer.Role.EXPLORATION, 0, problem -> Map.of("iterations", "60")),
                // A start in the right basin converges within these iterations.
                new Offer(
                        Offer.Role.FIRST_START,
                        0,
                        problem -> shortRun(
                                problem,
                                Map.of(
                                        "iterations",
                                        "" + (8 + problem.dimension()),
                                        "tolerance",
                                        "1e-6",
                                        "dependent",
                                        "rotation",
                                        "restoration",
                                        "false"))),
                // Two iterations are enough to have a start certified that is already the answer.
                new Offer(
                        Offer.Role.FURTHER_START,
                        1,
                        problem -> shortRun(
                                problem, Map.of("iterations", "2", "dependent", "rotation", "restoration", "false"))),
                new Offer(Offer.Role.FURTHER_START, 0, ReducedGradient::fullRun));
    }

    /** A short run pays only where a proof may follow it.  */
    private static Map<String, String> shortRun(Problem problem, Map<String, String> options) {
        return problem.isProvable() ? options : fullRun(problem);
    }

    /** Under constraints, slow progress means that the start is hopeless. Without any, it is a curved valley that is worth following. */
    private static Map<String, String> fullRun(Problem problem) {
        return problem.constraints().isEmpty() && !problem.isProvable()
                ? Map.of("iterations", "1000", "dependent", "rotation")
                : Map.of("iterations", "100", "dependent", "rotation", "restoration", "false");
    }
}
