package org.almin.examples;

import java.nio.file.Path;
import java.util.List;
import org.almin.core.Almin;
import org.almin.kinematics.Card;
import org.almin.kinematics.Event;
import org.almin.kinematics.MassResult;

/** Runs several solvers on the same event. */
public final class CompareAlgorithms {
    private CompareAlgorithms() {}

    /** Takes the path of ttbar.toml. */
    public static void main(String[] arguments) {
        Card card = Card.read(Path.of(arguments[0]));
        Event event = new Event()
                .particle("b1", OwnEventLoop.B1)
                .particle("l1", OwnEventLoop.L1)
                .particle("b2", OwnEventLoop.B2)
                .particle("l2", OwnEventLoop.L2)
                .missing(58.137, 1.772);
        Almin almin = Almin.create();
        for (String spec : List.of("auto", "optimass", "alm(combi)")) {
            MassResult result = card.variable("m2cc_ab", almin.solver(spec)).compute(event);
            System.out.println(spec + ": " + result + " in " + result.calls() + " calls");
        }
    }
}
