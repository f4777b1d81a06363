package org.almin.compare.internal;

import java.util.List;
import org.almin.kinematics.Card;
import org.almin.kinematics.internal.card.CardReader;
import org.almin.kinematics.internal.card.Quantity;
import org.almin.kinematics.internal.compile.RowCompiler;
import org.almin.tables.internal.print.Rounded;

/** Names the axes of plots. */
public final class AxisLabels {
    private AxisLabels() {}

    /** Returns the label of a variable's or fit's values, with their unit where it is known. */
    public static String of(Card card, boolean fit, String name) {
        Quantity quantity = CardReader.parse(card.name(), card.text())
                .select(fit, List.of(name))
                .get(0);
        if (quantity.isFit()) {
            return "chi-square of " + quantity.name();
        }
        double power = RowCompiler.dimension(quantity.objective().orElseThrow());
        return quantity.name() + (power == 0 ? "" : power == 1 ? " [GeV]" : " [GeV^" + Rounded.text(power, 3) + "]");
    }
}
