package io.qpivot.internal.verify.conic;

/** What the checks of a semidefinite program take for zero. Each is a share of its own terms. */
final class Tolerances {
  /** A certificate's errors are the rounding of the data and of its own entries. */
  static final double CERTIFICATE = 1e-14;

  /** Its strict inequality is far above that, and so is each term that its errors could hide. */
  static final double LEAST_MARGIN = 1e-11;

  /** The point that a ray starts from must be this feasible, however loose the tolerance is. */
  static final double RAY_START = 1e-7;

  /** The shares of the terms of tr(F0 Y), and of tr(S Y), that count toward the size of the gap. */
  static final double SHARE_OF_OBJECTIVE = 1e-3;

  static final double SHARE_OF_PRODUCT = 1e-5;

  /** S Y may be this many roots of the tolerance, since the gap grows with its square. */
  static final double PRODUCT = 10;

  /** Terms count toward a size up to this multiple of the constant or cost that explains them... */
  static final double USUAL_GROWTH = 100;

  /** ...and beyond it by this share, since a constant or a cost may be noise. */
  static final double LEAST_SHARE = 1e-5;

  private Tolerances() {}

  /** An error over its size; 1 if that is more, or not a number. */
  static double share(double error, double size) {
    double share = error == 0 ? 0 : Math.abs(error) / size;
    return share < 1 && size < Double.POSITIVE_INFINITY ? share : 1;
  }
}
