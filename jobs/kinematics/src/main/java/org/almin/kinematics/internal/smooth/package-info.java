/** Smooth problems of many events on lanes: what a backend is given, and the check of what it claims. */
@NullMarked
package org.almin.kinematics.internal.smooth;

import org.jspecify.annotations.NullMarked;
