/** Formulas: parsing, exact derivatives, and compilation to bytecode. Also the reading of the TOML files that hold them. */
@NullMarked
package org.almin.formula.internal;

import org.jspecify.annotations.NullMarked;
