package org.almin.events.internal.particles;

import java.util.Optional;
import java.util.regex.Pattern;
import org.almin.kinematics.internal.pipeline.Selection;
import org.almin.tables.Format;
import org.almin.tables.Input;
import org.almin.tables.Table;
import org.almin.tables.Wanted;
import org.almin.tables.internal.text.Lines;
import org.almin.tables.internal.text.TextFormat;

/**
 * Reads LHE, LHCO and HepMC as tables.
 *
 * @param card with a card, its [pdg] table adds columns, and a stated unit is converted to GeV
 */
public record ParticleFiles(Optional<Selection.Mapping> card) implements Format {
    private static final Pattern HEPMC = Pattern.compile("(?m)^[ \\t]*+HepMC::\\w++-START_EVENT_LISTING");
    private static final Pattern LHE =
            Pattern.compile("(?im)(^[ \\t]*+|\\?>|-->)<(LesHouchesEvents|init|event|eventgroup)[\\s>]");
    private static final Pattern LHCO = Pattern.compile(
            "(?im)^[ \\t]*+(#\\s++typ\\w*+\\s++eta\\s++phi\\s++pt|0[ \\t]++\\d++[ \\t]++\\d++\\s++1[ \\t]++\\d[ \\t]++-?\\d*+\\.)");

    /** None has a sure signature, so the formats that have one go first. */
    @Override
    public boolean isFallback() {
        return true;
    }

    @Override
    public boolean reads(Input input) {
        String head = input.head();
        return isHepMc(head)
                || (head.contains("<") && LHE.matcher(head).find())
                || (input.name().matches("(?i).*\\.lhco(\\.gz)?") && !head.isBlank())
                || ((head.contains(" ") || head.contains("\t"))
                        && LHCO.matcher(head).find());
    }

    @Override
    public Table open(Input input, Wanted wanted) {
        String head = input.head();
        if (!isHepMc(head)) {
            TextFormat.refuseOtherFormats(input.name(), head);
        }
        Lines lines = new Lines(input);
        return new ParticleTable(
                input,
                card,
                isHepMc(head) ? new HepMc(lines) : LHE.matcher(head).find() ? new Lhe(lines) : new Lhco(lines));
    }

    private static boolean isHepMc(String head) {
        return head.contains("HepMC::") && HEPMC.matcher(head).find();
    }
}
