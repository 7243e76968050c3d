package io.qpivot.internal.calculus;

/** What the proofs of convexity and the difference quotients take for small. */
public final class Tolerances {

  /** For each variable of a Hessian with a unit diagonal. */
  public static final double FLAT_EIGENVALUE = 1e-13;

  /** The cube root of the rounding error, which balances it against a central difference's. */
  public static final double DIFFERENCE_STEP = 6e-6;

  public static final double LEAST_DIFFERENCE_UNIT = 1e-2;

  /** A derivative may differ from its quotient by this share, and by the errors below. */
  public static final double DERIVATIVE_MISMATCH = 1e-5;

  public static final double QUOTIENT_NOISE = 1e-9;
  public static final double QUOTIENT_TRUNCATION = 1e-7;
  public static final double LEAST_SLOPE_ERROR = 1e-14;
  public static final double LEAST_CURVATURE_ERROR = 1e-13;

  static final double VANISHED_ENTRY = 1e-250;

  private Tolerances() {}
}
