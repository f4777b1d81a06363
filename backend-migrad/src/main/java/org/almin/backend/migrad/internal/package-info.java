/** Migrad, the variable-metric minimizer of the Minuit2 guide by James and Winkler. */
@NullMarked
package org.almin.backend.migrad.internal;

import org.jspecify.annotations.NullMarked;
