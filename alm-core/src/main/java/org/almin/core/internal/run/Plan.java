package org.almin.core.internal.run;

import org.almin.core.internal.guard.Context;

/** A checked spec, from which each thread makes its own runner. */
@FunctionalInterface
public interface Plan {
    Runner open(Context context);
}
