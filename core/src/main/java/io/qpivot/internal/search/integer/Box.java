package io.qpivot.internal.search.integer;

/** Bounds on the variables. Those of a box that a node has handed on do not change. */
record Box(double[] lower, double[] upper) {
  Box copy() {
    return new Box(lower.clone(), upper.clone());
  }
}
