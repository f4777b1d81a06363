/** The solver spec language and its presets. */
@NullMarked
package org.almin.core.internal.spec;

import org.jspecify.annotations.NullMarked;
