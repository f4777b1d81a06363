/** Reads the process cards of OPTIMASS. */
@NullMarked
package org.almin.kinematics.internal.xml;

import org.jspecify.annotations.NullMarked;
