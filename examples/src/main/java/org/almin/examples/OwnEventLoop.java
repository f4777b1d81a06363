package org.almin.examples;

import java.nio.file.Path;
import org.almin.kinematics.Card;
import org.almin.kinematics.Event;
import org.almin.kinematics.FourVector;
import org.almin.kinematics.MassResult;
import org.almin.kinematics.MassVariable;
import org.almin.kinematics.Masses;

/** Computes mass variables inside a program's own event loop. The event is that of Cho et al., section 4.3. */
public final class OwnEventLoop {
    static final FourVector B1 = new FourVector(68.003, -8.404, 16.069, -65.541);
    static final FourVector L1 = new FourVector(56.168, -29.282, -29.683, 37.635);
    static final FourVector B2 = new FourVector(68.003, 6.881, -56.711, -36.890);
    static final FourVector L2 = new FourVector(81.160, -27.332, 68.553, 33.769);

    private OwnEventLoop() {}

    /** Takes the path of ttbar.toml. */
    public static void main(String[] arguments) {
        withoutCard(B1, L1, B2, L2, 58.137, 1.772);
        withCard(Path.of(arguments[0]), B1, L1, B2, L2, 58.137, 1.772);
    }

    private static void withoutCard(
            FourVector b1, FourVector l1, FourVector b2, FourVector l2, double metX, double metY) {
        MassResult mt2 = Masses.mt2(b1.plus(l1), b2.plus(l2), metX, metY, 0, 0);
        MassResult m2cc = Masses.m2(Masses.Tie.CC, Masses.Subsystem.AB, b1, l1, b2, l2, metX, metY, 0);
        System.out.println("MT2 " + mt2 + ", M2CC " + m2cc);
    }

    private static void withCard(
            Path card, FourVector b1, FourVector l1, FourVector b2, FourVector l2, double metX, double metY) {
        MassVariable variable = Card.read(card).variable("m2cc_ab"); // once
        Event event = new Event()
                .particle("b1", b1)
                .particle("l1", l1)
                .particle("b2", b2)
                .particle("l2", l2)
                .missing(metX, metY);
        MassResult result = variable.compute(event); // for each event, on any thread
        System.out.println(
                result.value() + " " + result.status() + " " + result.momenta().get("v1"));
    }
}
