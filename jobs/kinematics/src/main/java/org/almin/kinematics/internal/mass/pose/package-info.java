/** Poses a mass variable: its rows, its relaxation, its first start and its verdict. */
@NullMarked
package org.almin.kinematics.internal.mass.pose;

import org.jspecify.annotations.NullMarked;
