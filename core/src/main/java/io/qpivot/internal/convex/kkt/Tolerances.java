package io.qpivot.internal.convex.kkt;

/** How accurately the KKT system is solved, and which pivots its factors accept. */
final class Tolerances {
  /** A residual that refinement leaves above this means that the factor has drifted. */
  static final double DRIFT = 1e-11;

  /** Refinement aims at this one when the result only steers the method. */
  static final double WORKING_ACCURACY = 1e-13;

  /** Values and duals have their own units, so each is hardly judged by the other's size. */
  static final double LOOSE_COUPLING = 1e-12;

  // Below these shares of its column, a pivot of LU is zero: when pruning, and always.
  static final double NEARLY_DEPENDENT = 1e-9;
  static final double DEPENDENT = 1e-15;

  /** Woodbury elimination divides by an entry of D that is this share of its diagonal entry. */
  static final double SOUND_DIAGONAL = 1e-6;

  /** A pivot below this share of its diagonal entry makes the inverse too coarse to solve with. */
  static final double SMALLEST_HESSIAN_PIVOT = 1e-9;

  /** A pivot of the rows' Schur complement is a squared sine, and below this it may be rounding. */
  static final double SMALLEST_SCHUR_PIVOT = 1e-10;

  private Tolerances() {}
}
