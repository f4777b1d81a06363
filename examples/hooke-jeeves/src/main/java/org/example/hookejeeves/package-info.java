/** A third-party backend. */
@NullMarked
package org.example.hookejeeves;

import org.jspecify.annotations.NullMarked;
