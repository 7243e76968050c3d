package io.qpivot.internal.convex.kkt;

/** Where a partition keeps a variable or a row, and so which sign its dual may have. */
public enum Side {
  /** Held at its lower limit; its dual must not be negative. */
  LOWER,
  /** Held at its upper limit; its dual must not be positive. */
  UPPER,
  /** Held at limits that are equal; any dual will do, so it is never released. */
  FIXED,
  /** A variable held between its bounds to keep the system regular; its dual must be zero. */
  PINNED,
  /** Not held: its dual is zero, and its value must lie within its limits. */
  BETWEEN;

  /** By how much a dual has a sign that this side forbids; not positive if it is allowed. */
  public double dualExcess(double dual) {
    if (this == LOWER) {
      return -dual;
    }
    return this == UPPER ? dual : this == PINNED ? Math.abs(dual) : 0;
  }

  /** The side on which to hold a value that lies beyond these limits. */
  public static Side violatedBy(double value, double lower, double upper) {
    return lower == upper ? FIXED : value < lower ? LOWER : UPPER;
  }
}
