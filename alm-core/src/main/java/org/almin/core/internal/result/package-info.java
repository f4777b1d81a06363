/** What a run found, as a buffer, as an immutable result and as text. */
@NullMarked
package org.almin.core.internal.result;

import org.jspecify.annotations.NullMarked;
