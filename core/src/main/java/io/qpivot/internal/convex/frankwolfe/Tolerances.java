package io.qpivot.internal.convex.frankwolfe;

/**
 * What the Frank-Wolfe steps take for zero. Each is a share of the terms that it is compared with.
 */
final class Tolerances {
  static final double GRADIENT_ERROR = 1e-12;
  static final double ON_LIMIT = 1e-10;
  static final double SAME_VALUE = 1e-14;
  static final double UNEVEN_COSTS = 1e-4;

  /** Smaller costs open no ray: at the start, and in the oracle that users call. */
  static final double ZERO_FIRST_COST = 1e-9;

  static final double ZERO_ORACLE_COST = 1e-13;

  /** At this gap the face counts as found, and at the second the trace prints zero. */
  static final double FACE_GAP = 1e-6;

  static final double ZERO_GAP = 1e-14;

  /** Where the objective's terms vanish, this share of the first gap, at most 1, is their size. */
  static final double LEAST_SIZE = 1e-3;

  /** A step this many times the size of the point follows a curvature that is only rounding. */
  static final double ENDLESS_STEP = 1e8;

  private Tolerances() {}

  static double shareOf(double share, double terms) {
    return share * (terms > 0 ? terms : 1);
  }
}
