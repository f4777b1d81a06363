/** Derivatives of graphs, and ways to remove their creases. */
@NullMarked
package org.almin.codegen.internal.calculus;

import org.jspecify.annotations.NullMarked;
