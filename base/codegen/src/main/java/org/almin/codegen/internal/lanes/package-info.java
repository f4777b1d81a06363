/** Compiled arithmetic for many problems side by side, one in each lane. */
@NullMarked
package org.almin.codegen.internal.lanes;

import org.jspecify.annotations.NullMarked;
