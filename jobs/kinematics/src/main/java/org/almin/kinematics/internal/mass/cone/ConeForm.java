package org.almin.kinematics.internal.mass.cone;

import org.almin.api.ConicBatch;
import org.almin.api.ConicForm;
import org.almin.api.ConicShape;
import org.almin.proof.internal.Prover;

/**
 * Offers one event's cone program through the SPI, for a solver that takes no blocks: one that is observed, or that does not
 * begin with its conic backend. It runs the code of the {@link ConeStage} on one lane, so it gives the same bits.
 */
public final class ConeForm implements ConicForm {
    private final ConeCode code;
    private final ConeLanes lanes;
    private final double[] event;
    private final ConeSolution solution;
    private final Prover prover;
    private boolean withheld;

    /** Reads whatever event is in the array at the time, and gives each solution to the prover. */
    public ConeForm(ConeCode code, double[] event, ConeSolution solution, Prover prover) {
        this.code = code;
        this.event = event;
        this.solution = solution;
        this.prover = prover;
        lanes = new ConeLanes(code);
    }

    /** While this is set it gives no answer, so that the solvers go on to search from their start. */
    public void withhold(boolean answers) {
        withheld = answers;
    }

    @Override
    public ConicShape shape() {
        return code.shape;
    }

    @Override
    public void write(ConicBatch batch) {
        for (int k = 0; k < code.eventLength; k++) {
            lanes.event.set(k, 0, event[k]);
        }
        lanes.write(batch, 0, 1);
    }

    @Override
    public boolean read(ConicBatch batch, double[] x, double[] weights) {
        if (withheld) {
            return false;
        }
        lanes.finish(batch, 0, 1);
        solution.take(lanes.answer, batch.stops()[0]);
        solution.handTo(prover);
        solution.solverWeights(weights);
        if (solution.isCertified()) {
            solution.point(x);
        }
        return solution.isCertified();
    }
}
