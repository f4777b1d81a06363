/** Proves lower bounds for problems on mass shells. It works at unit scale, and knows no card. Start at {@link Prover}. */
@NullMarked
package org.almin.proof.internal;

import org.jspecify.annotations.NullMarked;
