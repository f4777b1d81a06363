package org.almin.kinematics.internal.mass.search;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.almin.api.Constraint;
import org.almin.api.Derivatives;
import org.almin.api.Evaluator;
import org.almin.api.Problem;
import org.almin.codegen.internal.bytecode.Kernel;
import org.almin.codegen.internal.graph.Node;
import org.almin.codegen.internal.graph.Source;
import org.almin.codegen.internal.scalar.Hoister;
import org.almin.codegen.internal.scalar.RowKernels;
import org.almin.kinematics.internal.mass.pose.Formulation;
import org.almin.kinematics.internal.mass.pose.PosedVariable;
import org.almin.kinematics.internal.mass.pose.Verdict;
import org.almin.kinematics.internal.rows.TestMasses;
import org.almin.proof.internal.accuracy.Tolerances;
import org.almin.proof.internal.cone.Relaxation;

/** The compiled code of a mass variable's local search, which all threads share. */
public final class SearchCode {
    /** Where {@link #judgement} writes. After these come the constraints' rows, the Jacobian, the unknowns' four-vectors in their own frames, and the
     * reported momenta. */
    static final int CERTIFIED = 0;

    static final int FEASIBLE = 1;
    static final int VIOLATION = 2;
    static final int NEEDED_BOUND = 3;
    static final int TARGET = 4;
    static final int FREEDOM_OF_SHARING = 5;
    static final int LARGEST = 6;

    /** Where {@link #conversion} writes. */
    static final int MINIMIZED = 0;

    static final int IN_CARD_TERMS = 1;
    static final int PROVED_UP_TO = 2;
    static final int CERTAINTY = 3;

    final TestMasses testMasses;

    final String name;
    final int eventLength;
    final Formulation formulation;
    final Relaxation relaxation;
    final OptionalInt proofBudget;
    final int pieces;
    final List<Constraint> constraints;
    final boolean constant;
    final boolean transverse;
    final int dimension;
    final int[] parameterSlots;
    final int[] excessSlots;
    final int reportedLength;
    final RowKernels rows;

    /** Runs the {@link Verdict} on the parameters. Its weights are the bound and then the constraints' multipliers. */
    final Kernel judgement;

    /** Turns a value of the largest piece, its one variable, into the other units. */
    final Kernel conversion;

    /** Reads an event, and after it the softening, and writes the numbers that the other kernels read. */
    final Kernel preparation;

    final int preparedSize;
    final int[] startSlots;
    final int floorSlot;
    final int solverUnitSlot;

    private final Problem.Builder problem;

    public SearchCode(PosedVariable posed) {
        name = posed.name;
        eventLength = posed.event.length;
        formulation = posed.formulation;
        relaxation = posed.relaxation;
        proofBudget = posed.proofBudget;
        pieces = posed.pieces;
        constraints = posed.constraints;
        constant = posed.constant;
        transverse = posed.event.transverse;
        dimension = posed.dimension;
        parameterSlots = posed.parameterSlots;
        excessSlots = posed.excessSlots;
        reportedLength = posed.reportedMomenta.size();
        problem = posed.problem;
        testMasses = new TestMasses(posed.event);

        Hoister hoister = posed.hoister;
        rows = RowKernels.of(posed.solverRows, dimension, hoister::compile);
        judgement = hoister.compile(judgement(posed));
        conversion = hoister.compile(conversion(posed.verdict, posed.event.graph.input(Source.VARIABLES, 0)));
        startSlots = posed.start.stream().mapToInt(hoister::slot).toArray();
        floorSlot = hoister.slot(posed.verdict.floor());
        solverUnitSlot = hoister.slot(posed.solverUnit);
        preparation = hoister.preparation();
        preparedSize = hoister.size();
    }

    Problem problem(Evaluator evaluator) {
        return problem.build(Derivatives.SECOND, () -> evaluator);
    }

    private static List<Node> judgement(PosedVariable posed) {
        Verdict verdict = posed.verdict;
        List<Node> given = posed.event.graph.inputs(Source.WEIGHTS, 1 + posed.constraints.size());
        List<Node> multipliers = given.subList(1, given.size());
        List<Node> outputs = new ArrayList<>(List.of(
                verdict.certifies(given.get(0), multipliers),
                verdict.feasible,
                verdict.violation,
                verdict.boundWithin(1, multipliers),
                verdict.boundWithin(Tolerances.TARGET_SHARE, multipliers),
                posed.freedomOfSharing,
                verdict.largest));
        outputs.addAll(verdict.constraints);
        outputs.addAll(posed.jacobian);
        posed.ownFrames.forEach(momentum -> outputs.addAll(momentum.components()));
        outputs.addAll(posed.reportedMomenta);
        return outputs;
    }

    private static List<Node> conversion(Verdict verdict, Node piece) {
        Node minimized = verdict.minimized(piece);
        return List.of(
                minimized,
                verdict.inCardTerms(minimized),
                verdict.inCardTerms(minimized.plus(verdict.certainty)),
                verdict.certainty);
    }
}
