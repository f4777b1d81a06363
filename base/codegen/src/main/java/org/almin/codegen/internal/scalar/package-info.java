/** Compiled arithmetic for one problem at a time. */
@NullMarked
package org.almin.codegen.internal.scalar;

import org.jspecify.annotations.NullMarked;
