package org.almin.codegen.internal.bytecode;

import org.almin.codegen.internal.graph.Node;

/** Puts a node's value at an index of one of the generated code's arrays. */
public record Store(Node node, int array, int index) {}
