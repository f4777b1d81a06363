/** The contract that every backend must keep, as JUnit 5 tests to extend. */
@NullMarked
package org.almin.testkit;

import org.jspecify.annotations.NullMarked;
