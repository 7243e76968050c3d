package io.qpivot.portfolio;

/** A solution over the segments at one lambda, with its multipliers. */
record Optimum(double lambda, double[] x, double[] rowDuals, double[] boundDuals) {
  Optimum movedTo(double[] other) {
    return new Optimum(lambda, other, rowDuals, boundDuals);
  }
}
