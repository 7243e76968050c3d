package io.qpivot.internal.nonlinear.optimality;

/** What the methods take for zero when they decide to stop, as shares of the size of its terms. */
final class Tolerances {
  static final double USABLE_SUBPROBLEM = 1e-6;

  static final double OBJECTIVE_NOISE = 1e-14;
  static final double SLOPE_NOISE = 1e-14;

  /** The distances, in units, within which cleaning takes a number for zero or for its bound. */
  static final double[] CLEANING_DISTANCES = {1e-14, 1e-11, 1e-8, 1e-6, 1e-4, 1e-2, 0.2};

  /** A bound this near may carry a multiplier; the gap then counts the distance. */
  static final double NEAR_BOUND = 1e-4;

  /** What a variable that a bound holds adds to the size of the gap. */
  static final double HELD_GAP_WEIGHT = 1e-3;

  private Tolerances() {}
}
