/** The way of a block of events through one variable or fit. It is all that other modules see of a compiled card, and
 * it depends on no other package of this module. Start at {@link Pipeline}. */
@NullMarked
package org.almin.kinematics.internal.pipeline;

import org.jspecify.annotations.NullMarked;
