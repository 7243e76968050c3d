package io.qpivot.internal.search.local;

/** What the local descent takes for zero. Each is a share of the terms that it is compared with. */
final class Tolerances {
  static final double ZERO_ENTRY = 1e-14;
  static final double ZERO_SLOPE = 1e-14;
  static final double ZERO_CURVATURE = 1e-14;
  static final double ON_BOUND = 1e-14;
  static final double LEAST_PROGRESS = 1e-14;
  static final double LEAST_SHIFT = 1e-4;

  /** A row or variable that moves by less than this share of a direction does not block it. */
  static final double NO_MOVE = 1e-11;

  /** The convexity tolerance that a shifted Hessian must meet. */
  static final double SHIFTED_CONVEXITY = 1e-10;

  /** The residuals that the convex subproblems are solved to. */
  static final double CONVEX_STEP = 1e-9;

  /** A proximal step that misses the limits by more ends the descent. */
  static final double FEASIBLE_STEP = 1e-6;

  /** At a minimum where every term vanishes, this share of their earlier size is the measure. */
  static final double SHARE_OF_PAST = 1e-6;

  private Tolerances() {}
}
