package io.qpivot.internal.verify.mandate;

/** What the checks of a portfolio take for zero, beside the user's tolerance. */
final class Rounding {
  /** A sum up to this share of its own terms may be nothing but their rounding. */
  static final double OF_SUM = 1e-13;

  /** A slope up to this share of its own terms is flat, however far the weight could move. */
  static final double OF_SLOPE = 1e-12;

  /**
   * A point is tried without the moves and multipliers below each of these shares of the largest.
   * That only proposes a point, which then answers for itself.
   */
  static final double[] CUTS = {1e-14, 0, 1e-11};

  /** A ratio to a risk within rounding has no limit if it is this many times an ordinary one. */
  static final double ENDLESS_RATIO = 1e3;

  /** Terms beyond this multiple of what the data explain come from drift, and excuse no more... */
  static final double LARGEST_GROWTH = 1e4;

  /** ...and beyond this one, their rounding hides the data. */
  static final double DROWNED = 1e7;

  private Rounding() {}
}
