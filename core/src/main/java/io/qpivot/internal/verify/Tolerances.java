package io.qpivot.internal.verify;

/** What the checks take for zero, beside the user's tolerance. Each is a share of its terms. */
final class Tolerances {
  static final double UNIT_ROUNDOFF = 0x1p-53;
  static final double SUM_ERROR = 16 * UNIT_ROUNDOFF;
  static final double CANCELLED_COST = 8 * UNIT_ROUNDOFF;

  /** A smaller sum may be nothing but the rounding of its terms. */
  static final double CANCELLED = 1e-13;

  /** Terms count toward a size up to this multiple of the data. */
  static final double LARGEST_GROWTH = 1e5;

  /** A row is judged by its own terms, and by this share of the largest terms anywhere. */
  static final double SHARE_OF_OTHERS = 1e-3;

  /** The dual errors times x may be this many tolerances of the objective's size. */
  static final double SLOPE_LENIENCE = 1e3;

  /** A ray may leave a limit or curve upward, and A'y + z may miss zero, by this much... */
  static final double CERTIFICATE_SLACK = 1e-9;

  /** ...and the latter by this share of the contradiction that it derives. */
  static final double SHARE_OF_CONTRADICTION = 1e-4;

  /** A certificate is tried without the entries below each of these shares of the largest. */
  static final double[] CERTIFICATE_CUTS = {1e-9, 1e-13, 0};

  /** The point that a ray starts from must be this feasible, however loose the tolerance is. */
  static final double RAY_START = 1e-8;

  /** Smaller entries of a ray are not trusted to carry the improvement. */
  static final double SMALL_RAY_ENTRY = 1e-8;

  /** Negative curvature beyond this outweighs any slope. */
  static final double CURVED = 2e-8;

  /** The second-order test takes a multiplier for zero, and a value for on its limit. */
  static final double ZERO_DUAL = 1e-10;

  static final double ON_LIMIT = 1e-12;
  static final double NO_MOVE = 1e-11;

  /** Duals need not balance a quasiconvex gradient more closely. */
  static final double LEAST_BALANCE = 1e-8;

  /** In the certificate of a complementarity problem, M'y may be this positive... */
  static final double LCP_CANCELLED = 1e-11;

  /** ...and q'y must be this negative. */
  static final double LCP_CONTRADICTION = 1e-8;

  private Tolerances() {}
}
