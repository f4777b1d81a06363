/** Checks a backend's claim of a minimum, or of infeasibility. */
@NullMarked
package org.almin.core.internal.claims;

import org.jspecify.annotations.NullMarked;
