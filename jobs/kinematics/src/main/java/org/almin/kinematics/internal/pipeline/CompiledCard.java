package org.almin.kinematics.internal.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.lanes.LaneCode;
import org.almin.core.Almin;
import org.almin.core.Solver;

/**
 * Some of a card's variables or fits, compiled and given their solvers. It is immutable and serves all threads. An event's
 * numbers are E, px, py and pz of each measured label, then the missing momenta, then the extras, the test masses of a scan, and where it is needed the number of a case.
 *
 * @param file what messages call the card
 * @param isXml whether it is a card of OPTIMASS, which cannot say where a file has its particles
 * @param labels all particles of the decays
 * @param measured those that are measured
 * @param isTransverse whether nothing depends on a measured particle's pz, so that it may be taken as 0 where it is not given
 * @param results the columns of the variables and fits that the card's outputs may read, whether or not they are computed
 */
public record CompiledCard(
        String file,
        boolean isXml,
        List<String> labels,
        List<String> measured,
        List<Missing> missing,
        List<Extra> extras,
        int eventLength,
        boolean isTransverse,
        Selection selection,
        Set<String> results,
        List<Computation> computations) {
    /** A fit takes about this many times the arithmetic of a mass variable. */
    private static final int FIT_WEIGHT = 10;

    /** A missing momentum, whose x and y stand in an event from an index on. It is not read if nothing needs it. */
    public record Missing(String name, int index, boolean isRead) {}

    /** A further number that a variable or fit reads, and its index in an event. */
    public record Extra(Reference reference, int index) {}

    /** What one variable or fit reads in order to find its minimum, and what only its outputs read. */
    public record Needs(Set<Reference> ofMinimum, Set<Reference> ofOutputs) {}

    /**
     * One variable or fit under one solver.
     *
     * @param permute the groups of labels that may change places
     * @param require the conditions on an assignment
     * @param hasAssignments whether there is more to say about its labels than that each has columns of its own
     * @param candidates its assignments and cases, if it has either
     * @param outputs the names of its formulas at the minimum
     * @param outputFormulas those formulas. Their data are the event, and their variables the details of the answer
     * @param scanned the test masses of this member of a scan, by their indices in an event. All members have the very same problem
     */
    public record Computation(
            String name,
            boolean isFit,
            Solver solver,
            EventProblem problem,
            List<List<String>> permute,
            List<Selection.Formula> require,
            boolean hasAssignments,
            Optional<Candidates> candidates,
            List<String> outputs,
            List<Node> outputFormulas,
            Needs needs,
            Map<Integer, Double> scanned) {
        /** Returns another member of the same scan over test masses. */
        public Computation at(String member, Map<Integer, Double> masses) {
            return new Computation(
                    member,
                    isFit,
                    solver,
                    problem,
                    permute,
                    require,
                    hasAssignments,
                    candidates,
                    outputs,
                    outputFormulas,
                    needs,
                    masses);
        }

        private Computation scripted(int eventLength) {
            return new Computation(
                    name,
                    isFit,
                    solver,
                    new ScriptedProblem(problem, eventLength),
                    permute,
                    require,
                    hasAssignments,
                    candidates,
                    outputs,
                    outputFormulas,
                    needs,
                    scanned);
        }

        /** Returns the suffixes of {@link Answers#summary}. */
        public List<String> summary() {
            return problem.summary();
        }

        /** Returns the suffixes of {@link Answers#details}. */
        public List<String> details(boolean covariance) {
            return problem.details(covariance);
        }
    }

    /** The text of a header, the variables and the fits that it has, and the parts of the card that it leaves out. */
    public record Header(String text, List<String> variables, List<String> fits, List<String> leftOut) {}

    /**
     * What to compile.
     *
     * @param names those of the variables or fits; none for all
     * @param specs each is compiled for each of these solver specs; none for the card's own
     * @param adjustment is applied to each solver
     * @param proofBudget in place of the card's
     */
    public record Request(
            boolean fits,
            List<String> names,
            Almin almin,
            List<String> specs,
            UnaryOperator<Solver> adjustment,
            OptionalInt proofBudget) {}

    /** Compiles a public {@code Card}, without parsing it again. */
    public static CompiledCard of(Object card, Request request) {
        return ParsedCard.of(card).compile(request);
    }

    /** Prints variables and fits of a public {@code Card} as a C header. Of the request it reads the names, the plug-ins and one spec. The text is shown as the card. */
    public static Header header(Object card, Request request, String prefix, String text) {
        return ParsedCard.of(card).header(request, prefix, text);
    }

    /** Returns a copy that solves each assignment as an exported header would. */
    public CompiledCard asExported() {
        return new CompiledCard(
                file,
                isXml,
                labels,
                measured,
                missing,
                extras,
                eventLength,
                isTransverse,
                selection,
                results,
                computations.stream()
                        .map(computation -> computation.scripted(eventLength))
                        .toList());
    }

    /** Returns room for a block of events. */
    public Measurements newBlock(int capacity) {
        return new Measurements(eventLength, capacity);
    }

    /** Announces about how many events are to come, which tells whether vector code will pay. */
    public void expect(long events) {
        LaneCode.expect(computations.stream().anyMatch(Computation::isFit) ? FIT_WEIGHT * events : events);
    }

    /** Returns what the selection and the conditions on assignments read. */
    public Stream<Reference> selectionInputs() {
        return Stream.concat(
                        selection.formulas(),
                        computations.stream().flatMap(computation -> computation.require.stream()))
                .flatMap(formula -> formula.inputs().stream());
    }
}
