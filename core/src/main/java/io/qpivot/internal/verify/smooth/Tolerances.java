package io.qpivot.internal.verify.smooth;

/** What the smooth checks take for zero. All but the last are shares of the size of their terms. */
final class Tolerances {
  static final double ACTIVE_DISTANCE = 1e-7;
  static final double WEAK_MULTIPLIER = 1e-7;
  static final double DEPENDENT_NORMAL = 1e-9;
  static final double FLAT_CURVATURE = 1e-7;
  static final double VANISHING_DIAGONAL = 1e-6;

  /** Along a direction without curvature, a slope must be this share of the tolerance. */
  static final double FLAT_SLOPE = 1e-4;

  static final double SLOPE_NOISE = 1e-14;

  /** With any curvature beyond that noise, Newton's steps bring a slope down to this. */
  static final double LEAST_SLOPE = 1e-15;

  /** Stands for 0 where a function has no slope there, as sqrt(x) has none. */
  static final double NEARLY_ZERO = 1e-200;

  private Tolerances() {}
}
