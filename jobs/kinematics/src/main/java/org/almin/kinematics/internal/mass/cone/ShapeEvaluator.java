package org.almin.kinematics.internal.mass.cone;

import java.util.Arrays;
import java.util.Optional;
import org.almin.api.ConicBatch;
import org.almin.api.ConicForm;
import org.almin.api.ConicShape;
import org.almin.api.Evaluator;

/** Shows a solver only the shape of a variable's cone program. That is enough to open its searches for blocks, which evaluate no rows. */
public final class ShapeEvaluator implements Evaluator, ConicForm {
    private final Optional<ConicShape> shape;

    /** A variable without a cone program has no code. */
    public ShapeEvaluator(Optional<ConeCode> code) {
        shape = code.map(cone -> cone.shape);
    }

    @Override
    public void values(double[] x, double[] rows) {
        Arrays.fill(rows, Double.NaN);
    }

    @Override
    public int usefulStarts() {
        return 1;
    }

    @Override
    public Optional<ConicForm> conicForm() {
        return shape.map(unused -> this);
    }

    @Override
    public ConicShape shape() {
        return shape.orElseThrow();
    }

    @Override
    public void write(ConicBatch batch) {
        throw new IllegalStateException("there is no event");
    }

    @Override
    public boolean read(ConicBatch batch, double[] x, double[] weights) {
        return false;
    }
}
