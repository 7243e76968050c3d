package io.qpivot.internal.convex.textbook;

/** What the textbook methods take for zero, on data that is scaled to a size near 1. */
final class Tolerances {
  static final double ZERO_ENTRY = 1e-14;
  static final double ZERO_ARTIFICIAL = 1e-13;

  /** In a tableau, a difference below this share of its terms is zero, which keeps ties exact. */
  static final double CANCELLATION = 1e-11;

  /** The same outside a tableau. */
  static final double ZERO_DIFFERENCE = 1e-14;

  /** A pivot exceeds this share of its column, whose size counts as at least the second. */
  static final double SMALLEST_PIVOT = 1e-10;

  static final double LEAST_COLUMN = 1e-2;

  /** Elimination ends below this pivot, and may leave this share of the right side unmet. */
  static final double RANK_PIVOT = 1e-12;

  static final double CONSISTENCY = 1e-10;

  /** An active set's point may miss a limit by this share of its size plus the second. */
  static final double FEASIBILITY = 1e-10;

  static final double LEAST_POINT = 1e-3;

  /** A multiplier of the wrong sign counts from this share of the largest value or multiplier. */
  static final double WRONG_SIGN = 1e-10;

  private Tolerances() {}
}
