/** Discovery of backends, and their composition into solvers. */
@NullMarked
package org.almin.core.internal;

import org.jspecify.annotations.NullMarked;
