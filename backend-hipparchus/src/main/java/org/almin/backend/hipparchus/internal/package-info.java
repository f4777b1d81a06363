/** Two optimizers of Hipparchus as backends. They show how to wrap a library. */
@NullMarked
package org.almin.backend.hipparchus.internal;

import org.jspecify.annotations.NullMarked;
