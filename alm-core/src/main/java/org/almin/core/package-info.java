/** The way in: {@link org.almin.core.Almin} finds the backends and turns a spec into a solver. */
@NullMarked
package org.almin.core;

import org.jspecify.annotations.NullMarked;
