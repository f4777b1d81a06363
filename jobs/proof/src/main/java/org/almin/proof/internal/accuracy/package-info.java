/** The tolerances on which a certificate rests. */
@NullMarked
package org.almin.proof.internal.accuracy;

import org.jspecify.annotations.NullMarked;
