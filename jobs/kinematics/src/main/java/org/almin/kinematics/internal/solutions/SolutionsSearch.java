package org.almin.kinematics.internal.solutions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.almin.api.Status;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.kinematics.internal.pipeline.InvalidEvent;
import org.almin.kinematics.internal.pipeline.LocalSearch;
import org.almin.kinematics.internal.pipeline.Pipeline;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.numerics.internal.TangentCovariance;
import org.almin.proof.internal.accuracy.Tolerances;

/** Finds the solutions of one event after another, and orders them by their values. It serves one thread. */
final class SolutionsSearch extends LocalSearch {
    private static final double[] NONE = {};

    /** The entries of {@link SolutionsProblem#results}. */
    private static final int VALUE = 0;

    private static final int VIOLATION = 1;
    private static final int LEAST_ENERGY = 2;
    private static final int MOMENTA = 3;

    /** Two solutions whose values agree to this share are equally low. */
    private static final double TIE = 1e-9;

    private final SolutionsProblem problem;
    private final TestMasses testMasses;
    private final Kernel equations;
    private final Kernel results;
    private final int components;
    private final List<double[]> solutions = new ArrayList<>();

    SolutionsSearch(SolutionsProblem problem, Pipeline.Options options) {
        super(problem.name, problem.eventLength, options);
        this.problem = problem;
        testMasses = problem.newTestMasses();
        equations = problem.equations.copy();
        results = problem.results.copy();
        components = 3 * problem.unknowns().size();
    }

    @Override
    protected Status search(double[] numbers, Answers answers, int event) {
        testMasses.read(numbers);
        int order = problem.dimension + 1;
        double[] flat = new double[problem.dimension * order * order];
        equations.run(NONE, numbers, NONE, flat);
        if (!Arrays.stream(flat).allMatch(Double::isFinite)) {
            throw new InvalidEvent("a number in its constraints is not finite");
        }
        solutions.clear();
        for (double[] x : Quadrics.solve(IntStream.range(0, problem.dimension)
                .mapToObj(k -> TangentCovariance.square(
                        Arrays.copyOfRange(flat, k * order * order, (k + 1) * order * order), order))
                .toList())) {
            double[] solution = new double[MOMENTA + components];
            results.run(x, numbers, NONE, solution);
            if (solution[VIOLATION] <= Tolerances.FEASIBILITY && solution[LEAST_ENERGY] > -Tolerances.FEASIBILITY) {
                solutions.add(solution);
            }
        }
        solutions.sort(Comparator.comparingDouble(solution -> solution[VALUE]));
        if (solutions.stream().anyMatch(solution -> !Double.isFinite(solution[VALUE]))) {
            throw new InvalidEvent("the formula of minimize is not finite at one of the solutions");
        }
        answers.calls[event] = 1;
        return solutions.isEmpty() ? Status.INFEASIBLE : Status.CONVERGED;
    }

    @Override
    protected void writeMinimum(Answers answers, int event) {
        answers.summary[1][event] = solutions.size();
        answers.violations[event] = solutions.get(0)[VIOLATION];
        double lowest = solutions.get(0)[VALUE];
        answers.ambiguous[event] = solutions.size() > 1 && solutions.get(1)[VALUE] - lowest <= TIE * Math.abs(lowest);
        for (int rank = 0; rank < Math.min(problem.wanted, solutions.size()); rank++) {
            answers.summary[rank == 0 ? 0 : 1 + rank][event] = solutions.get(rank)[VALUE];
            for (int k = 0; answers.details.length > 0 && k < components; k++) {
                answers.details[rank * components + k][event] = solutions.get(rank)[MOMENTA + k];
            }
        }
    }

    @Override
    protected String message() {
        return solutions.isEmpty()
                ? "the constraints have no real solution with positive energies"
                : "the constraints have " + solutions.size() + " solutions";
    }
}
