/** What stands between a backend and its problem: counting, budgets, NaN, limits and fixed parameters. */
@NullMarked
package org.almin.core.internal.guard;

import org.jspecify.annotations.NullMarked;
