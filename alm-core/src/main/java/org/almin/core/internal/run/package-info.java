/** Runs backends and combinators under the framework's guards. */
@NullMarked
package org.almin.core.internal.run;

import org.jspecify.annotations.NullMarked;
