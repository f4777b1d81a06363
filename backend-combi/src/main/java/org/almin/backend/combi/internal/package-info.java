/** COMBI, Bukin's strategy for functions with creases and curved valleys. Section numbers are those of his paper. */
@NullMarked
package org.almin.backend.combi.internal;

import org.jspecify.annotations.NullMarked;
