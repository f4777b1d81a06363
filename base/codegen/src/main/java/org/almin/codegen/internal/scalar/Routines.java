package org.almin.codegen.internal.scalar;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.almin.codegen.internal.bytecode.Routine;

/** Compiles each routine when it is first asked for, and shares its code among all threads. */
public final class Routines {
    private final Map<Object, Routine> compiled = new ConcurrentHashMap<>();

    /**
     * Returns a routine that works on one thread's arrays.
     *
     * @param key equal for calls that would write the same draft, on arrays of the same sizes
     */
    public Routine bind(Object key, Consumer<Draft> author, double[]... arrays) {
        return compiled.computeIfAbsent(key, unused -> {
                    Draft draft = new Draft(arrays);
                    author.accept(draft);
                    return draft.compile();
                })
                .on(arrays);
    }
}
