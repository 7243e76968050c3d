package io.qpivot.internal.nonlinear.entropy;

/** What the dual method takes for small. */
final class Tolerances {
  static final double EXACT_RESIDUAL = 1e-14;
  static final double LEAST_ENTRY = 1e-290;

  /** An entry below this share of the largest may fall as far as it likes. */
  static final double NEGLIGIBLE_ENTRY = 1e-20;

  /** An entry at a bound adds no curvature; this trace of it keeps the step finite. */
  static final double CURVATURE_AT_BOUND = 1e-6;

  /** The ridge is this share of the diagonal, one of the shortfall, and a constant. */
  static final double RIDGE = 1e-11;

  static final double SHORTFALL_RIDGE = 1e-30;
  static final double LEAST_RIDGE = 1e-200;

  private Tolerances() {}
}
