package io.qpivot.internal.search.global;

/** What the global search allows for rounding, and how closely it works. */
final class Tolerances {

  /** Boxes are closed a little inside the gap, so that rounding cannot reopen it. */
  static final double GAP_MARGIN = 0.9;

  /** A bound, and a slope that narrows a range, may be wrong by these shares of their terms. */
  static final double BOUND_ERROR = 1e-14;

  static final double SLOPE_ERROR = 1e-12;

  /** Toward an infinite limit, a slope within the tolerance of a verified optimum is zero. */
  static final double ZERO_SLOPE = 1e-9;

  /** A range from a linear program is widened by this share of 1 plus the scaled point. */
  static final double RANGE_WIDENING = 1e-8;

  /** A narrower range than this share of the widest would get a needlessly huge shift. */
  static final double NARROWEST_RANGE = 1e-3;

  /**
   * Taken off the diagonal, so that no singular block of unlimited variables passes as definite.
   */
  static final double DEFINITE_MARGIN = 1e-9;

  /** The search for shifts ends at this sum, within this share of its least, or at this step. */
  static final double NEGLIGIBLE_SHIFT = 1e-6;

  static final double SHIFT_ACCURACY = 1e-2;
  static final double SHORTEST_STEP = 1e-4;

  /** A held limit may leave a row this still, as a share of a direction. */
  static final double NO_MOVE = 1e-11;

  private Tolerances() {}
}
