package io.qpivot.internal.convex.pivot;

/** What counts as zero among the values, or among the duals, at the current place on a path. */
final class Noise {

  /** A slack may end the path this far below zero. */
  double tolerance;

  /** A slack below this has run out already. */
  double tie;

  /** A slack that falls more slowly than this stands still. */
  double slowest;

  /** Sets the levels for Lemke's path, where the numbers have this size. */
  void onCovering(double size, double relativeTolerance) {
    tolerance = relativeTolerance * size;
    tie = Math.min(Tolerances.COVERING_TIE, relativeTolerance) * size;
    slowest = 0;
  }

  /** Sets the levels for an endless path, where a rate of mere rounding would block in the end. */
  void onGivenPath(double size, double directionSize) {
    tolerance = Tolerances.GIVEN_TIE * size;
    tie = tolerance;
    slowest = Tolerances.GIVEN_TIE * directionSize;
  }
}
