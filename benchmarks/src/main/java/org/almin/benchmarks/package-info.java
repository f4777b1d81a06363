/** Benchmarks. Run them with benchmarks/run. */
@NullMarked
package org.almin.benchmarks;

import org.jspecify.annotations.NullMarked;
