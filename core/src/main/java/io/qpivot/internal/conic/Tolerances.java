package io.qpivot.internal.conic;

/** What the semidefinite method takes for zero, or for close enough. */
final class Tolerances {

  /** A run that gets its residuals below this has stalled in its last steps. */
  static final double NEARLY_SOLVED = 1e-4;

  /** A measure of progress that is below this has nothing left to gain. */
  static final double NOTHING_LEFT = 1e-20;

  /** Progress is measured against no less than this share of the objective's natural size. */
  static final double LEAST_OBJECTIVE = 1e-6;

  /** The shares of its largest part below which an iterate is cut, to leave a certificate. */
  static final double[] CERTIFICATE_CUTS = {0, 1e-12, 1e-8, 1e-4};

  /** The share of the allowed gap that a step aims at; going further only costs accuracy. */
  static final double GAP_AIM = 0.3;

  /** A step is refined to this share of the allowed error, or else of the error that it removes. */
  static final double HARMLESS_ERROR = 0.1;

  static final double REFINED_ERROR = 0.05;

  /** F(x) - S is ignored within these shares of a row's terms, and of its constant. */
  static final double ROUNDING = 2e-15;

  static final double HARMLESS_RESIDUAL = 1e-10;

  /** An eigenvalue of a certificate below this share of its terms is taken to tend to zero. */
  static final double NEARLY_FLAT = 1e-6;

  /** A run ends when it cannot take a step of this length. */
  static final double SHORTEST_STEP = 1e-10;

  /** The shares by which the diagonal of a singular Schur complement may be raised. */
  static final double LEAST_SHIFT = 1e-15;

  static final double LARGEST_SHIFT = 1e-4;

  /**
   * Lanczos's method ends when its estimate moves this little, or its next vector is this short.
   */
  static final double EIGENVALUE_SETTLED = 2e-3;

  static final double SUBSPACE_EXHAUSTED = 1e-9;

  /** The width at which the bisection for that estimate ends. */
  static final double EIGENVALUE_BRACKET = 1e-4;

  private Tolerances() {}
}
