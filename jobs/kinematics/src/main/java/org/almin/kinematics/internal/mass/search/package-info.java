/** Solves one event by a local search, with the help of the prover. */
@NullMarked
package org.almin.kinematics.internal.mass.search;

import org.jspecify.annotations.NullMarked;
