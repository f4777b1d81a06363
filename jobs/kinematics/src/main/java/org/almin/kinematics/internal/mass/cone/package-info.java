/** Solves blocks of events as cone programs. */
@NullMarked
package org.almin.kinematics.internal.mass.cone;

import org.jspecify.annotations.NullMarked;
