/** Prints variables and fits as a header for C and C++. */
@NullMarked
package org.almin.kinematics.internal.export;

import org.jspecify.annotations.NullMarked;
