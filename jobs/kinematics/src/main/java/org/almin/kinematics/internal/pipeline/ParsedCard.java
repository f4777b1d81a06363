package org.almin.kinematics.internal.pipeline;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** What a public {@code Card} holds, for almin's other modules. The card itself cannot offer this without making it public. */
public abstract class ParsedCard {
    private static final AtomicReference<Function<Object, ParsedCard>> OPENER = new AtomicReference<>();

    /** Is called by the class {@code Card} as it is loaded, and so before there is any card to open. */
    public static void openCardsWith(Function<Object, ParsedCard> opener) {
        OPENER.set(opener);
    }

    public static ParsedCard of(Object card) {
        return Objects.requireNonNull(OPENER.get()).apply(card);
    }

    public abstract CompiledCard compile(CompiledCard.Request request);

    public abstract CompiledCard.Header header(CompiledCard.Request request, String prefix, String text);

    /** Returns a generator. Unless it is told, several parents move and a lone parent is at rest. */
    public abstract Generator generator(long seed, Optional<Boolean> moving);

    /** Returns the name of the first variable or fit that a name selects, which may be that of a scan over test masses. */
    public abstract String firstName(boolean fit, String name);

    /** Returns the power of GeV in which that variable is measured. */
    public abstract double dimension(String name);
}
