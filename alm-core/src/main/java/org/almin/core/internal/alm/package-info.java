/** The augmented Lagrangian and quadratic penalty methods. */
@NullMarked
package org.almin.core.internal.alm;

import org.jspecify.annotations.NullMarked;
