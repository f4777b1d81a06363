/** Programs for the common uses. The manual quotes them, and the build runs them. */
@NullMarked
package org.almin.examples;

import org.jspecify.annotations.NullMarked;
