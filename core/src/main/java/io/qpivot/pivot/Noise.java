package io.qpivot.pivot;

/** What counts as zero among the values, or among the duals, at the current place on a path. */
final class Noise {
  /** A slack below this share of the size is a tie. */
  private static final double TIE = 4e-15;

  /** The size of the numbers, which their rounding scales with. */
  double size;

  /** A slack may end the path this far below zero. */
  double tolerance;

  double tie;

  /** A slack that falls more slowly than this stands still. */
  double slowest;

  void set(double size, double relativeTolerance, double slowest) {
    this.size = size;
    tolerance = relativeTolerance * size;
    tie = Math.min(TIE, relativeTolerance) * size;
    this.slowest = slowest;
  }
}
