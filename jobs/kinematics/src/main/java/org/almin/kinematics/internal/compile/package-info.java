/** Joins the other packages: from the text of a card to its compiled form. */
@NullMarked
package org.almin.kinematics.internal.compile;

import org.jspecify.annotations.NullMarked;
