package io.qpivot.internal.convex.separable;

/** What the separable method takes for zero, and how it damps its steps. */
final class Tolerances {
  /** Residuals up to this share of their terms end a solve... */
  static final double EXACT = 1e-14;

  /** ...and so do these, once a round no longer halves them. */
  static final double STALLED = 1e-11;

  /** A row that misses its limit by this share of its terms gets no multiplier. */
  static final double ROW_NOISE = 1e-15;

  /** A proximal term that changes no slope by this share of the largest has done its work. */
  static final double PROXIMAL_PULL = 1e-16;

  /** The least curvature that an asset is given, as a share of a typical one. */
  static final double LEAST_CURVATURE = 1e-9;

  /**
   * After a stall it is this many times more, lest a flat asset drown those that impact stiffens.
   */
  static final double WARY_CURVATURE = 1e5;

  /** The shares of the all-free Hessian's diagonal that damp a step: at first, and at least. */
  static final double COLD_DAMPING = 1e-3;

  static final double PROXIMAL_DAMPING = 3e-2;
  static final double WARM_DAMPING = 1e-7;
  static final double LEAST_DAMPING = 1e-11;

  /** The share of its diagonal that rounding may take from a Hessian. */
  static final double ROUNDING = 1e-14;

  /** A line search ends where the slope is within this share of the first. */
  static final double FLAT = 0.3;

  static final double FLATTER = 0.05;
  static final double LEVEL = 1e-3;

  /** Up to this share of their terms, residuals are small enough to trust the partition. */
  static final double NEAR = 0.05;

  /** Weights beyond this multiple of the wealth are taken to grow without limit. */
  static final double RUNAWAY = 1e12;

  /**
   * Prices that have moved by this multiple of the steepest slope leave too much rounding behind.
   */
  static final double DETOUR = 1e3;

  private Tolerances() {}
}
