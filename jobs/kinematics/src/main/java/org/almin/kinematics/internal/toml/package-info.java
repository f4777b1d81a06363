/** Reads almin's own cards. */
@NullMarked
package org.almin.kinematics.internal.toml;

import org.jspecify.annotations.NullMarked;
