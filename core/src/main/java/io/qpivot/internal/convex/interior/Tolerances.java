package io.qpivot.internal.convex.interior;

/** What the interior-point method aims at, and what it takes for zero. */
final class Tolerances {
  /** An auxiliary problem is finished at each of these errors in turn, until it gives a proof. */
  static final double[] GOALS = {1e-9, 1e-12};

  // The sizes of an iterate count as at least these, where they divide.
  static final double LEAST_SIZE = 1e-9;
  static final double LEAST_BALANCED_SIZE = 1e-6;
  static final double LEAST_OBJECTIVE = 1e-3;
  static final double LEAST_MISS = 1e-9;

  /** A residual below this share of its terms cannot be reduced. */
  static final double RESIDUAL_NOISE = 1e-14;

  /** A step stops at least this share short of the boundary. */
  static final double LEAST_MARGIN = 1e-4;

  /** Below this infeasibility, halving it is no progress. */
  static final double FEASIBLE_ENOUGH = 1e-12;

  // The products of slack and price are gone below this share of the gap, or this mean.
  static final double COLLAPSED_SHARE = 1e-8;
  static final double COLLAPSED_PRODUCT = 1e-100;
  // The shifts of the two diagonals.
  static final double STARTING_POINT_SHIFT = 1e-6;
  static final double FIRST_SHIFT = 1e-9;
  static final double SMALLEST_SHIFT = 1e-20;
  static final double LARGEST_SHIFT = 1e-4;

  /** The share of each shift that refinement leaves, so that the system stays regular. */
  static final double KEPT_SHIFT = 1e-4;

  static final double SMALLEST_PIVOT = 1e-200;
  // The finish solves a face to the first residual; each restart aims at a reduction, down to a
  // goal.
  static final double SOLVED_FACE = 1e-16;
  static final double FACE_REDUCTION = 1e-10;
  static final double FINEST_FACE_GOAL = 1e-18;

  /** The finish exchanges an index whose relative violation is above this. */
  static final double WRONG_SIDE = 1e-15;

  /** The normal equations need shifts that are this many times larger. */
  static final double NORMAL_SHIFT_GROWTH = 30;

  // The errors that bound the stages of a solve; each stage tries the finish once.
  static final double[] DENSE_GOALS = {1e-3, 1e-7, 1e-9};
  static final double[] SPARSE_GOALS = {1e-6, 1e-11, 1e-12};

  /** A diagonal entry that takes its index out of Newton's system. */
  static final double RIGID = 1e40;

  /** Refinement ends with a direction that removes less than this share of the residual. */
  static final double LEAST_GAIN = 0.05;

  private Tolerances() {}
}
