/** Turns graphs into classes. This is the only user of ASM. */
@NullMarked
package org.almin.codegen.internal.bytecode;

import org.jspecify.annotations.NullMarked;
