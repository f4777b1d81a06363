/** The service provider interface: what a problem is, what a backend must do, and what comes out. Matrices are flat
 * arrays in row-major order. */
@NullMarked
package org.almin.api;

import org.jspecify.annotations.NullMarked;
