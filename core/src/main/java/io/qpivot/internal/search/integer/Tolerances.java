package io.qpivot.internal.search.integer;

/** What the integer search takes for zero. */
final class Tolerances {
  /** A value this near to an allowed one is rounded to it, and the rest is solved for again. */
  static final double NEARLY_ALLOWED = 1e-6;

  /**
   * A row that propagation uses may miss by this share of its terms, so no verified point is cut
   * off.
   */
  static final double ROW_SLACK = 1e-9;

  /** A continuous bound moves only if that takes this share off its range. */
  static final double WORTHWHILE = 1e-2;

  /** A relaxation's objective may be too high by this share. */
  static final double OBJECTIVE_ERROR = 1e-7;

  /** A branch that gains less counts as gaining this share of the mean. */
  static final double LEAST_GAIN = 1e-6;

  private Tolerances() {}
}
