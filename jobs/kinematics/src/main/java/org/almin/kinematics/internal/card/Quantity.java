package org.almin.kinematics.internal.card;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.almin.formula.internal.SoftConstraint;
import org.almin.formula.internal.Syntax;
import org.almin.kinematics.internal.pipeline.Reference;
import org.almin.kinematics.internal.pipeline.Selection;

/**
 * A variable or a fit, as a card defines it.
 *
 * @param objective what a variable minimizes; a fit has none
 * @param soft the constraints of a fit that only add to its chi-square
 * @param added what a fit adds to its chi-square besides
 * @param solutions how many of a variable's isolated solutions are wanted; 0 if it is minimized as usual
 * @param unknowns the test mass of each particle whose momentum is sought: a number, or a formula of columns
 * @param permute groups of measured particles that may change places
 * @param solver the spec that the card gives it, if any
 * @param proofBudget the most semidefinite programs for the proof of an event, if the user has said
 */
public record Quantity(
        String name,
        Optional<Syntax> objective,
        List<Syntax.Comparison> constraints,
        List<SoftConstraint> soft,
        Optional<Syntax> added,
        int solutions,
        Map<String, Syntax> unknowns,
        List<List<String>> permute,
        Optional<String> solver,
        OptionalInt proofBudget,
        Additions additions) {
    /** The function that roots an OPTIMASS objective. No formula can spell it. */
    public static final String ROOT = "#root";
    /** The squared transverse mass of OPTIMASS. */
    public static final String MT2 = "#mt2";

    /** Four quadratic equations have no more solutions than this. */
    public static final int MOST_SOLUTIONS = 16;

    /** The suffix of the column that counts the solutions. */
    public static final String COUNT = "_count";

    /** Returns what follows the name in the columns of each solution. There is always a first, which has nothing. */
    public static Stream<String> stems(int solutions) {
        return Stream.concat(Stream.of(""), IntStream.rangeClosed(2, solutions).mapToObj(rank -> "_s" + rank));
    }

    /** Returns the suffixes of the outputs' columns, solution after solution. */
    public Stream<String> outputSuffixes() {
        return stems(solutions)
                .flatMap(stem -> additions.outputs.keySet().stream().map(output -> stem + "_" + output));
    }

    /** Returns a copy with this budget, if one is given. */
    public Quantity withProofBudget(OptionalInt programs) {
        return programs.isEmpty()
                ? this
                : new Quantity(
                        name,
                        objective,
                        constraints,
                        soft,
                        added,
                        solutions,
                        unknowns,
                        permute,
                        solver,
                        programs,
                        additions);
    }

    /**
     * What does not change the problem that is solved.
     *
     * @param family the name in the card, which the members of a scan over test masses share
     * @param require conditions on an assignment
     * @param outputs formulas to evaluate at the minimum
     * @param scanned the values of the numbers that stand for scanned test masses, so that all members of a scan are one problem
     */
    public record Additions(
            String family,
            List<Selection.Formula> require,
            Map<String, Syntax> outputs,
            Map<Reference, Double> scanned) {}

    /** Returns a member of this scan over test masses. */
    public Quantity at(String suffix, Map<Reference, Double> scanned) {
        return new Quantity(
                name + suffix,
                objective,
                constraints,
                soft,
                added,
                solutions,
                unknowns,
                permute,
                solver,
                proofBudget,
                new Additions(additions.family, additions.require, additions.outputs, scanned));
    }

    public boolean isFit() {
        return objective.isEmpty();
    }

    /** Tells whether it is a variable that needs only the mass, px and py of each measured particle. */
    public boolean isTransverse(Topology topology) {
        Momenta momenta = new Momenta(topology, unknowns.keySet());
        return !isFit()
                && Stream.concat(formulas(), additions.outputs.values().stream())
                        .allMatch(momenta::isTransverse);
    }

    /** Returns the objective, each soft term, the added term, both sides of each constraint, and the test masses. */
    public Stream<Syntax> formulas() {
        return Stream.of(
                        objective.stream(),
                        soft.stream().map(SoftConstraint::term),
                        added.stream(),
                        constraints.stream().flatMap(constraint -> Stream.of(constraint.left(), constraint.right())),
                        unknowns.values().stream())
                .flatMap(formulas -> formulas);
    }
}
