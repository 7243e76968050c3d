package io.qpivot.internal.convex.pivot;

/** What the pivoting methods take for zero, each as a share of the numbers of its kind. */
final class Tolerances {
  /** Refinement aims at this residual when the result may be the answer. */
  static final double FULL_ACCURACY = 2e-15;

  /** It aims at this one in a round of block pivoting that leaves clear violations. */
  static final double ROUGH_ACCURACY = 1e-10;

  /** A value or dual must be this far on the wrong side to be exchanged. */
  static final double VIOLATION = 1e-13;

  /** The same, once the verifier has refused a point that met that. */
  static final double TIGHTEST_VIOLATION = 4e-16;

  /** A conflict this small is likely the rounding of the data, with an optimum in tolerance. */
  static final double SLIGHT_CONFLICT = 1e-10;

  /** Where nothing is violated, the covering vector is still this large, to break ties. */
  static final double LEAST_COVERING = 1e-7;

  /** On Lemke's path, a slack below this has run out. */
  static final double COVERING_TIE = 4e-15;

  /** A given path has real ties, which rounding must not split into several corners. */
  static final double GIVEN_TIE = 2e-13;

  // A jump takes the first as its smallest pivot, and the second after a ray that proved nothing.
  static final double SMALLEST_PIVOT = 1e-9;
  static final double LAST_RESORT_PIVOT = 1e-13;
  // A column is flat below these shares of its terms, and of its squared length.
  static final double FLAT_BY_TERMS = 1e-11;
  static final double FLAT_BY_LENGTH = 1e-22;

  /** Beside a huge penalty, true curvature can be as faint as this share of its terms. */
  static final double FAINT_CURVATURE = 4e-15;

  /** The held limits imply another if they leave less than this of it unexplained. */
  static final double DEPENDENT_LIMIT = 1e-9;

  /** A direction that has shrunk to this share of its peak has lost too many digits. */
  static final double CANCELLED_DIRECTION = 1e-2;

  /** A ray is checked this share of the parameter's scale beyond the place where it appears. */
  static final double JUST_BEYOND = 1e-5;

  /** Entries this near to a bound or to zero, as a share of the largest, are put exactly there. */
  static final double[] CUTS = {2e-16, 0, 1e-13};

  /** A corner carries the rounding of many steps, and an asset that leaves there must be gone. */
  static final double[] CORNER_CUTS = {1e-13, 2e-16, 0};

  // A descent does not refine. It moves what is steeper than the first, and ends at the second.
  static final double STEEP = 1e-11;
  static final double SETTLED = 1e-6;

  /** The share that a descent adds to the diagonal of a Hessian, which may be singular. */
  static final double RIDGE = 1e-11;

  /** A Hessian is well conditioned if its pivots keep this share of their diagonal entries. */
  static final double SOUND_PIVOT = 3e-2;

  private Tolerances() {}
}
