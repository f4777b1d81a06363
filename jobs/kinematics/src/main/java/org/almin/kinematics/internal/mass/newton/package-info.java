/** Newton's method on lanes for the mass variables that the cone leaves open. */
@NullMarked
package org.almin.kinematics.internal.mass.newton;

import org.jspecify.annotations.NullMarked;
