/** Helpers shared by almin's own modules. Not part of the public API. */
@NullMarked
package org.almin.api.internal;

import org.jspecify.annotations.NullMarked;
