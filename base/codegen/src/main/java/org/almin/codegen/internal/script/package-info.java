/** Whole methods on lanes, with their loops, to be run or printed as C. */
@NullMarked
package org.almin.codegen.internal.script;

import org.jspecify.annotations.NullMarked;
