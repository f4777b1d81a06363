package org.almin.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The immutable outcome of one minimization. Without a minimum it holds the best point seen. Only the framework
 * implements this.
 *
 * @since 1.0
 */
public interface Result {
    /** Returns the problem that was solved. */
    Problem problem();

    /** Returns the solver's spec. */
    String solver();

    /** Returns what the result can be used for. */
    Status status();

    /** Returns why the search ended. */
    Stop stop();

    /** Returns the reason in words, naming the backend and, after a failure, what to try. */
    String message();

    /** Returns each backend that ran and how it ended, in order, so that no fallback goes unseen. */
    List<String> attempts();

    /** Returns the objective, or NaN if no finite value was seen. */
    double value();

    /** Returns all parameters in a new array. */
    double[] point();

    /** Returns one parameter's value. */
    default double parameter(String name) {
        return point()[problem().indexOf(name)];
    }

    /** Returns the largest violation of a constraint. */
    double violation();

    /** Returns the violation up to which the constraints count as met. */
    double tolerance();

    /** Returns each constraint's lambda in L = f - sum of lambda (LEFT - RIGHT); NaN without a minimum. */
    double[] multipliers();

    /** Returns the backend's estimate of the distance to the minimum in value, if it makes one. */
    OptionalDouble edm();

    /** Returns the backend's estimate of the covariance of all parameters, with zeros for fixed ones, if it makes one. */
    Optional<double[]> covariance();

    /** Returns how often the objective was evaluated, for differences too. */
    long calls();

    /** Returns how often the problem's own first derivatives were evaluated. */
    long gradientCalls();

    /** Returns the problem starting from this result's point and covariance, to change parameters and carry on. */
    default Problem continued() {
        Problem next = problem().withStart(point());
        return covariance().map(next::withStartCovariance).orElse(next);
    }

    /**
     * Returns what the status does not say: a wrong derivative, noise, or a minimum that may lie at infinity.
     *
     * @since 1.1
     */
    default List<String> remarks() {
        return List.of();
    }

    /**
     * Returns the part of {@link #calls} that went into checking answers, and not into the search.
     *
     * @since 1.2
     */
    default long checkCalls() {
        return 0;
    }

    /**
     * Returns the iterations of all runs together, as far as the backends count them. Those of {@code alm} are its rounds.
     *
     * @since 1.2
     */
    default long iterations() {
        return 0;
    }

    /**
     * Returns the objective's gradient at the point, with zeros for fixed parameters. Where pieces meet, it is their weighted sum.
     * Without exact derivatives it is known only at a minimum that was checked. A workspace's results have none.
     *
     * @since 1.2
     */
    default Optional<double[]> gradient() {
        return Optional.empty();
    }

    /**
     * Returns how far the point is from meeting the conditions of Karush, Kuhn and Tucker, in the problem's own units. It is the
     * largest of the Lagrangian's gradient, projected onto the limits, the violation, and multiplier times slack. It is known if
     * the {@link #gradient} and the {@link #multipliers} are.
     *
     * @since 1.2
     */
    default OptionalDouble kktResidual() {
        return OptionalDouble.empty();
    }
}
