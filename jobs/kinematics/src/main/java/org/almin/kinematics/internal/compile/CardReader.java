package org.almin.kinematics.internal.compile;

import java.nio.file.Path;
import java.util.Map;
import org.almin.api.internal.TextFile;
import org.almin.formula.internal.Section;
import org.almin.kinematics.internal.card.CardSpec;
import org.almin.kinematics.internal.toml.TomlCard;
import org.almin.kinematics.internal.xml.XmlCard;

/** Reads a card in either format. A mistake is an {@link IllegalArgumentException} with the file, line and cause. */
public final class CardReader {
    private CardReader() {}

    public static CardSpec read(Path file) {
        return parse(file.toString(), TextFile.read(file));
    }

    public static CardSpec parse(String file, String text) {
        return parse(file, text, Map.of());
    }

    /** The numbers replace those of the card's [define]. */
    public static CardSpec parse(String file, String text, Map<String, Double> set) {
        if (text.stripLeading().startsWith("<") && !set.isEmpty()) {
            throw new IllegalArgumentException(file + ": an XML card has no [define], so nothing can be set");
        }
        return text.stripLeading().startsWith("<")
                ? new XmlCard(file, text.stripLeading()).read()
                : new TomlCard(Section.parse(file, text), set).read(file);
    }
}
