/** All solutions of a variable whose equalities leave only isolated points. */
@NullMarked
package org.almin.kinematics.internal.solutions;

import org.jspecify.annotations.NullMarked;
