/** What a card says, as immutable values. */
@NullMarked
package org.almin.kinematics.internal.card;

import org.jspecify.annotations.NullMarked;
