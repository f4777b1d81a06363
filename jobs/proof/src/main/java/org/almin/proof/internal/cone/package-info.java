/** The second-order cone relaxation, and the certificate that its multipliers give. */
@NullMarked
package org.almin.proof.internal.cone;

import org.jspecify.annotations.NullMarked;
