/** Graphs of arithmetic, and linear algebra on their nodes. */
@NullMarked
package org.almin.codegen.internal.graph;

import org.jspecify.annotations.NullMarked;
