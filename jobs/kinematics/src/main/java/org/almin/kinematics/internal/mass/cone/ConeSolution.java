package org.almin.kinematics.internal.mass.cone;

import java.util.Arrays;
import org.almin.api.Stop;
import org.almin.codegen.internal.lanes.Lanes;
import org.almin.kinematics.internal.pipeline.Answers;
import org.almin.proof.internal.Prover;
import org.jspecify.annotations.Nullable;

/** What the cone program of one event has given, for the local search and the prover to go on from. It serves one thread. */
public final class ConeSolution {
    private final ConeCode code;
    private final double[] answer;
    private final double[] relaxed;
    private final double[] weights;
    private @Nullable Stop stop;

    public ConeSolution(ConeCode code) {
        this.code = code;
        answer = new double[code.length];
        relaxed = new double[code.firstWeight - code.firstRelaxed];
        weights = new double[code.length - code.firstWeight];
    }

    /** Takes what the batch stage has left for an event, and tells whether it has left anything. */
    public boolean take(Answers answers, int event) {
        stop = answers.batchStops[event];
        for (int k = 0; stop != null && k < answer.length; k++) {
            answer[k] = answers.handover[k][event];
        }
        return stop != null;
    }

    /** Takes the solution of a batch of one. */
    void take(Lanes.Field lanes, Stop ended) {
        stop = ended;
        for (int k = 0; k < answer.length; k++) {
            answer[k] = lanes.get(k, 0);
        }
    }

    public void handTo(Prover prover) {
        System.arraycopy(answer, code.firstWeight, weights, 0, weights.length);
        prover.adopt(relaxedMinimum(), weights, answer[ConeCode.BOUND], stop == Stop.CONVERGED);
    }

    public boolean isCertified() {
        return stop != null && answer[ConeCode.CERTIFIED] > 0;
    }

    /** Tells whether this is its point, and is certified. */
    public boolean certifies(double[] x) {
        return isCertified() && Arrays.equals(x, 0, x.length, answer, code.firstParameter, code.firstRelaxed);
    }

    /** Tells whether the proof also shows that no other point is as low. */
    public boolean isOnlyMinimum(double[] x) {
        return certifies(x) && answer[ConeCode.UNIQUE] > 0;
    }

    /** Tells whether the program's search has ended at a point that is worth going on from. */
    public boolean leavesGap() {
        return stop != null && stop != Stop.INFEASIBLE && !isCertified();
    }

    /** Returns each unknown's four-vector at the relaxed minimum. */
    public double[] relaxedMinimum() {
        System.arraycopy(answer, code.firstRelaxed, relaxed, 0, relaxed.length);
        return relaxed;
    }

    /** Writes the parameters of its point. */
    public void point(double[] x) {
        System.arraycopy(answer, code.firstParameter, x, 0, x.length);
    }

    /** Writes the weight of each of the solver's rows. */
    void solverWeights(double[] out) {
        Arrays.fill(out, 0);
        for (int row = 0; row < code.relaxation.balance; row++) {
            out[code.relaxation.origins[row]] = answer[code.firstWeight + row];
        }
    }
}
