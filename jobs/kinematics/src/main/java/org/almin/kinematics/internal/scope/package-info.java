/** Gives a card's formulas their meaning, as nodes. */
@NullMarked
package org.almin.kinematics.internal.scope;

import org.jspecify.annotations.NullMarked;
