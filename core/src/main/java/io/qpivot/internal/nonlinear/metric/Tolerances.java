package io.qpivot.internal.nonlinear.metric;

/** What the variable-metric methods take for small, as shares of the size of its terms. */
final class Tolerances {
  static final double ON_LIMIT = 1e-11;
  static final double NEARLY_FEASIBLE = ON_LIMIT / 10;
  static final double EXACTLY_FEASIBLE = 1e-14;
  static final double VALUE_NOISE = 1e-14;
  static final double FAIR_FALL = 0.1;
  static final double LEVEL_SLOPE = 1e-8;
  static final double NARROW_BRACKET = 1e-6;
  static final double EXACT_EQUATIONS = 1e-16;
  static final double SUFFICIENT_RESIDUAL_FALL = 1e-4;
  static final double MARQUARDT_DAMPING = 1e-3;

  /** How far the search for a start draws in the bounds, try by try. */
  static final double[] INTERIOR_MARGINS = {1e-2, 1e-4, 1e-7};

  static final double[] FEASIBLE_MARGINS = {0, 1e-2, 1e-6};

  /** These two are absolute, and keep squares and quotients finite. */
  static final double LEAST_SCALE = 1e-100;

  static final double LEAST_DIVISOR = 1e-280;

  private Tolerances() {}
}
