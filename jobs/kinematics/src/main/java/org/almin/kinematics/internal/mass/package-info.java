/** A mass variable as the stages of a pipeline. */
@NullMarked
package org.almin.kinematics.internal.mass;

import org.jspecify.annotations.NullMarked;
