/** Runs a backend or a combinator on a problem. */
@NullMarked
package org.almin.core.internal.run;

import org.jspecify.annotations.NullMarked;
