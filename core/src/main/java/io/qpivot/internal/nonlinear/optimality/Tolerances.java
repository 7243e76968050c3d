package io.qpivot.internal.nonlinear.optimality;

/** What the optimality conditions take for zero. Each is a share of the size of its terms. */
final class Tolerances {
  static final double USABLE_SUBPROBLEM = 1e-6;
  static final double ACTIVE_DISTANCE = 1e-7;
  static final double OBJECTIVE_NOISE = 1e-14;
  static final double SLOPE_NOISE = 1e-14;
  static final double WEAK_MULTIPLIER = 1e-7;
  static final double DEPENDENT_NORMAL = 1e-9;
  static final double FLAT_CURVATURE = 1e-7;
  static final double VANISHING_DIAGONAL = 1e-6;
  static final double LEAST_CURVATURE_SIZE = 1e-10;

  /** A bound this near may carry a multiplier; the gap then counts the distance. */
  static final double NEAR_BOUND = 1e-4;

  /** What a variable that a bound holds adds to the size of the gap. */
  static final double HELD_GAP_WEIGHT = 1e-3;

  private Tolerances() {}
}
