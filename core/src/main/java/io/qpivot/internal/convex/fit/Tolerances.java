package io.qpivot.internal.convex.fit;

/** What the least-squares method takes for zero, beside the rounding of its factorisation. */
final class Tolerances {
  static final double UNIT_ROUNDOFF = 0x1p-53;

  /** With unit columns and no eigenvalue below this, a factor of X'X serves as well as one of X. */
  static final double GRAM_SERVES = 1e-9;

  /** With none below this, sums need no extra precision. */
  static final double WELL_CONDITIONED = 1e-3;

  /** After a step of more than this share of the point, the residuals are computed anew. */
  static final double LONG_STEP = 1e-6;

  /** The share of the diagonal that keeps the first guess from drifting along a flat direction. */
  static final double GUESS_RIDGE = 1e-11;

  /** A refinement ends when its errors are this share of their terms. */
  static final double REFINED = 4 * UNIT_ROUNDOFF;

  /** A coefficient below this share of the last correction is that correction's rounding. */
  static final double CORRECTION_NOISE = 1e-10;

  /** So is one below this share of the largest. */
  static final double NEGLIGIBLE = 1e-30;

  /** An entry of an eliminated row has cancelled if it is below this share of its terms. */
  static final double CANCELLED = 1e-13;

  /** A row is beyond its limit if it passes it by this share of its terms. */
  static final double BEYOND = 16 * UNIT_ROUNDOFF;

  private Tolerances() {}
}
