package org.almin.core.internal.combine;

import java.util.List;
import java.util.stream.IntStream;
import org.almin.api.Parameter;
import org.almin.api.Problem;
import org.almin.numerics.internal.Dense;
import org.almin.numerics.internal.Scales;
import org.almin.numerics.internal.Scatter;

/**
 * The further starts of an {@link Exploration}. Four kinds take turns: around the given start, the best point with a few parameters
 * moved as in basin hopping, around the origin, and around the best point. Each kind goes through several spreads.
 */
final class StartingPoints {
    private static final int KINDS = 4;

    /** In units of a parameter's range, which with the default step is the size of its start. */
    private static final double[] SPREADS = {1, 0.3, 3, 0.1, 10};

    /** Limits that are less than this many spreads apart are covered evenly. */
    private static final double NARROW_RANGE = 10;

    /** A hop moves one parameter, and on average this many more. */
    private static final double FURTHER_HOPS = 1;

    private final List<Parameter> parameters;
    private final double[] ranges;
    private final int[] free;

    StartingPoints(Problem problem) {
        parameters = problem.parameters();
        ranges = Scales.ranges(problem);
        free = IntStream.range(0, ranges.length)
                .filter(i -> parameters.get(i).isFree())
                .toArray();
    }

    /** Writes the start with this index, counted from 1. */
    void choose(int index, double[] given, double[] best, double[] point) {
        int kind = (index - 1) % KINDS;
        double spread = SPREADS[(index - 1) / KINDS % SPREADS.length];
        int hopping = free[index / KINDS % free.length];
        Dense.copy(given, point);
        for (int i : free) {
            Parameter parameter = parameters.get(i);
            double reach = spread * ranges[i];
            double width = parameter.upper() - parameter.lower();
            boolean stays = kind == 1 && i != hopping && Scatter.uniform(-index, i) * free.length > FURTHER_HOPS;
            double centre = kind == 0 ? given[i] : kind == 2 ? 0 : best[i];
            if (stays) {
                point[i] = best[i];
            } else if (kind == 3 ? width < reach : width < NARROW_RANGE * reach) {
                point[i] = parameter.lower() + width * Scatter.uniform(index, i);
            } else {
                double size = kind % 2 == 1 ? Math.max(reach, spread * Math.abs(centre)) : reach;
                point[i] = reflected(
                        Dense.clamp(centre, parameter.lower(), parameter.upper()) + size * Scatter.bell(index, i),
                        parameter);
            }
        }
    }

    /** Half of the starts would otherwise lie on a limit, where many functions are singular. */
    private static double reflected(double value, Parameter parameter) {
        double inside = Dense.clamp(value, parameter.lower(), parameter.upper());
        return Dense.clamp(2 * inside - value, parameter.lower(), parameter.upper());
    }
}
