/** Writes objectives and constraints as smooth rows of order one, for variables and fits alike. */
@NullMarked
package org.almin.kinematics.internal.rows;

import org.jspecify.annotations.NullMarked;
