/** Kurbatov's reduced-gradient method, and Fumili, which is the same engine without constraints. */
@NullMarked
package org.almin.backend.reducedgradient.internal;

import org.jspecify.annotations.NullMarked;
