package org.almin.compare.internal;

import org.almin.kinematics.Card;
import org.almin.kinematics.internal.pipeline.ParsedCard;
import org.almin.tables.internal.print.Rounded;

/** Names the axes of plots. */
public final class AxisLabels {
    private AxisLabels() {}

    /** Returns the label of a variable's or fit's values, with their unit where it is known. */
    public static String of(Card card, boolean fit, String name) {
        ParsedCard parsed = ParsedCard.of(card);
        String first = parsed.firstName(fit, name);
        if (fit) {
            return "chi-square of " + first;
        }
        double power = parsed.dimension(name);
        return first + (power == 0 ? "" : power == 1 ? " [GeV]" : " [GeV^" + Rounded.text(power, 3) + "]");
    }
}
