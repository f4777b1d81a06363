/** Minimizers that use values only: the simplex method of Nelder and Mead, and the coordinate scan. */
@NullMarked
package org.almin.backend.simplex.internal;

import org.jspecify.annotations.NullMarked;
