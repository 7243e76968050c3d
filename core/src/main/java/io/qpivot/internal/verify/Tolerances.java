package io.qpivot.internal.verify;

/** What the checks take for zero, beside the user's tolerance. Each is a share of its terms. */
final class Tolerances {
  static final double UNIT_ROUNDOFF = 0x1p-53;

  /** What a method's long sums may carry of rounding. */
  static final double SUM = 1e-14;

  static final double CANCELLED_COST = 8 * UNIT_ROUNDOFF;

  /** A smaller sum may be nothing but the rounding of its terms. */
  static final double CANCELLED = 1e-13;

  /** Terms that cancel count toward the size of their row or column with this share... */
  static final double SHARE_OF_TERMS = 1e-4;

  /** ...and up to this multiple of what the data of its part of the problem explain. */
  static final double LARGEST_GROWTH = 1e5;

  /** Smaller limits, in natural units, may be noise, and say nothing of how large values get. */
  static final double LEAST_REACH = 1e-7;

  /** A point whose residuals are within this many tolerances may only need its noise taken off. */
  static final double WORTH_CLEANING = 10;

  /** The sums of a certificate cancel to this: the rounding of the data and of its own entries. */
  static final double CERTIFICATE = 16 * UNIT_ROUNDOFF;

  /** A conflict must hold for points this many times larger than its limits. */
  static final double BEYOND_LIMITS = 100;

  /** Sums that cancel to this are refined. */
  static final double REFINABLE = 1e-4;

  /** A certificate is tried without the entries below each of these shares of the largest. */
  static final double[] CERTIFICATE_CUTS = {1e-9, 1e-13, 0};

  /** The point that a ray starts from must be this feasible, however loose the tolerance is. */
  static final double RAY_START = 1e-8;

  /** Negative curvature beyond this outweighs any slope. */
  static final double CURVED = 2e-8;

  /** A multiplier counts as zero, and in the second-order test a value as on its limit. */
  static final double ZERO_DUAL = 1e-10;

  static final double ON_LIMIT = 1e-12;
  static final double NO_MOVE = 1e-11;

  /** A global gap near zero is measured against a share of the terms between these two. */
  static final double GAP_FLOOR = 1e-2;

  static final double LEAST_GAP_FLOOR = 1e-6;

  /** Duals need not balance a quasiconvex gradient more closely. */
  static final double LEAST_BALANCE = 1e-8;

  /** A complementary point is tried without the entries below this share of the largest. */
  static final double LCP_NOISE = 1e-12;

  /**
   * Where an objective's terms vanish, this share of the first Frank-Wolfe gap, at most 1, is their
   * size.
   */
  static final double LEAST_SIZE = 1e-3;

  private Tolerances() {}
}
