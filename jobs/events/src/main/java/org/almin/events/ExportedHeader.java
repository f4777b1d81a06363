package org.almin.events;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.almin.core.Almin;
import org.almin.kinematics.Card;
import org.almin.kinematics.internal.pipeline.CompiledCard;

/**
 * A card's variables and fits as one header for C and C++, which needs only the standard library. It is immutable.
 *
 * <pre>{@code
 * ExportedHeader header = ExportedHeader.of(Almin.create(), Card.read(Path.of("ttbar.toml")), "almin", "m2cc_ab");
 * Files.writeString(Path.of("ttbar.h"), header.text());
 * }</pre>
 *
 * @since 1.2
 */
public final class ExportedHeader {
    private final Almin almin;
    private final Card card;
    private final CompiledCard.Header header;

    private ExportedHeader(Almin almin, Card card, CompiledCard.Header header) {
        this.almin = almin;
        this.card = card;
        this.header = header;
    }

    /**
     * Exports these variables and fits, or without names all of the card's. One that a header cannot solve is an
     * {@link IllegalArgumentException} that says why.
     *
     * @param prefix what the names in C begin with, and the namespace in C++
     */
    public static ExportedHeader of(Almin almin, Card card, String prefix, String... names) {
        String set = card.values().entrySet().stream()
                .map(value -> "# Set for this header: " + value.getKey() + " = " + value.getValue() + "\n")
                .collect(Collectors.joining());
        CompiledCard.Request request = new CompiledCard.Request(
                false, List.of(names), almin, List.of(), UnaryOperator.identity(), OptionalInt.empty());
        return new ExportedHeader(almin, card, CompiledCard.header(card, request, prefix, set + card.text()));
    }

    /** Returns the header, which is plain ASCII. */
    public String text() {
        return header.text();
    }

    /** Returns the parts of the card that the header leaves to its caller, such as "select". */
    public List<String> leftOut() {
        return header.leftOut();
    }

    /**
     * Runs the header's methods on some events, without a compiler, and returns how many get each status, for each variable and fit. The card
     * selects the events and offers their objects as usual.
     */
    public Map<String, Map<EventStatus, Long>> survey(Events events) {
        Map<String, Map<EventStatus, Long>> counts = new LinkedHashMap<>();
        for (boolean fits : List.of(false, true)) {
            String[] names = (fits ? header.fits() : header.variables()).toArray(String[]::new);
            if (names.length > 0) {
                try (EventRun run = (fits
                                ? EventJob.ofFits(almin, card, names)
                                : EventJob.ofVariables(almin, card, names))
                        .asExported()
                        .open(events)) {
                    run.forEach(results -> {});
                    Stream.of(names)
                            .forEach(name -> counts.put(name, run.summary().counts(name)));
                }
            }
        }
        return Collections.unmodifiableMap(counts);
    }
}
