package io.qpivot.internal.convex.pivot;

/** What counts as zero among the values, or among the duals, at the current place on a path. */
final class Noise {
  private static final double COVERING_TIE = 4e-15;

  /** A given path has real ties, which rounding must not split into several corners. */
  private static final double GIVEN_TIE = 2e-13;

  /** A slack may end the path this far below zero. */
  double tolerance;

  /** A slack below this has run out already. */
  double tie;

  /** A slack that falls more slowly than this stands still. */
  double slowest;

  /** Sets the levels for Lemke's path, where the numbers have this size. */
  void onCovering(double size, double relativeTolerance) {
    tolerance = relativeTolerance * size;
    tie = Math.min(COVERING_TIE, relativeTolerance) * size;
    slowest = 0;
  }

  /** Sets the levels for an endless path, where a rate of mere rounding would block in the end. */
  void onGivenPath(double size, double directionSize) {
    tolerance = GIVEN_TIE * size;
    tie = tolerance;
    slowest = GIVEN_TIE * directionSize;
  }
}
