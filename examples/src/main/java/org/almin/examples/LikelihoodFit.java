package org.almin.examples;

import org.almin.core.Almin;
import org.almin.fitting.Cost;
import org.almin.fitting.Fit;
import org.almin.fitting.FitResult;
import org.almin.fitting.Interval;
import org.almin.fitting.Model;
import org.almin.fitting.Points;

/** Fits a lifetime to a few decay times, where the errors are asymmetric. */
public final class LikelihoodFit {
    private LikelihoodFit() {}

    /** Prints the lifetime with its Hesse and Minos errors. */
    public static void main(String[] arguments) {
        double[] times = {0.31, 1.62, 4.10, 0.85, 2.47, 0.12, 3.33, 1.20};
        Model density = Model.formula("exp(-t / tau) / tau", "t");
        FitResult fit = Fit.of(Cost.unbinned(density, Points.of(times)))
                .parameter("tau", 1)
                .run(Almin.create().solver("auto"));
        Interval minos = fit.errors().minos("tau");
        System.out.println("tau " + fit.value("tau") + " +- " + fit.error("tau") + ", Minos " + minos);
    }
}
