package org.almin.kinematics;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.almin.api.Status;
import org.almin.api.internal.Names;
import org.almin.kinematics.internal.fit.FitProblem;

/** A kinematic fit of one event. It is immutable. Without a minimum its numbers are NaN and its maps are empty. */
public final class KinematicFitResult {
    private final Status status;
    private final String message;
    private final double[] summary;
    private final Map<String, String> assignment;
    private final Map<String, FourVector> momenta = new LinkedHashMap<>();
    private final Map<String, Double> pulls = new LinkedHashMap<>();
    private final List<String> coordinates;
    private final double[] triangle;

    KinematicFitResult(DirectBlock solved, FitProblem problem) {
        status = solved.status();
        message = solved.message();
        double[][] columns = solved.pipeline.answers.summary;
        summary =
                new double[] {columns[0][0], status.isMinimum() ? columns[1][0] : problem.nominalNdf(), columns[2][0]};
        assignment = solved.pipeline.rankedPermutation(0, 0);
        coordinates = problem.coordinates();
        double[] details = solved.details();
        int at = 0;
        if (status.isMinimum()) {
            for (String label : problem.particles()) {
                momenta.put(label, new FourVector(details[at], details[at + 1], details[at + 2], details[at + 3]));
                at += 4;
            }
            for (String name : problem.pulled()) {
                pulls.put(name, details[at++]);
            }
        }
        triangle = Arrays.copyOfRange(details, at, details.length);
    }

    /** Returns whether the fit converged. */
    public Status status() {
        return status;
    }

    /** Returns why the fit did not converge and what to try, or else the status, with a remark if the fit of another assignment failed. */
    public String message() {
        return message;
    }

    /** Returns the sum of the squared shifts, each in its resolution, and of the terms of soft constraints and transfer functions. */
    public double chi2() {
        return status.isMinimum() ? summary[0] : Double.NaN;
    }

    /** Returns the number of independent equalities and soft constraints, less that of the unmeasured components. */
    public int ndf() {
        return (int) summary[1];
    }

    /** Returns the probability of a chi-square at least this large; NaN with no degree of freedom. */
    public double probability() {
        return summary[2];
    }

    /** Returns the fitted momentum of each measured and each invisible particle. */
    public Map<String, FourVector> momenta() {
        return Collections.unmodifiableMap(momenta);
    }

    /** Returns (fitted - measured) over its standard deviation, for {@code b_pt}, {@code met_x} and so on. */
    public Map<String, Double> pulls() {
        return Collections.unmodifiableMap(pulls);
    }

    /** Returns the quantities that {@link #covariance} knows: those adjusted, and px, py, pz of each invisible particle. */
    public List<String> coordinates() {
        return coordinates;
    }

    /** Returns the covariance of two fitted quantities. */
    public double covariance(String first, String second) {
        int row = Math.max(index(first), index(second));
        return status.isMinimum() ? triangle[row * (row + 1) / 2 + Math.min(index(first), index(second))] : Double.NaN;
    }

    /** Returns, for each label that the card permutes, the label of the measured particle that it took. */
    public Map<String, String> assignment() {
        return assignment;
    }

    @Override
    public String toString() {
        return status.isMinimum()
                ? "chi2 " + chi2() + ", ndf " + ndf() + ", probability " + probability()
                : status.toString();
    }

    private int index(String name) {
        if (!coordinates.contains(name)) {
            throw new IllegalArgumentException(Names.unknown("coordinate", name, coordinates));
        }
        return coordinates.indexOf(name);
    }
}
