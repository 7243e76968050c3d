package io.qpivot.internal.convex.simplex;

/** How a run of the simplex method ended. None of these is a claim until it is verified. */
public enum Ending {
  /** The basis is optimal. */
  OPTIMAL,
  /** A row of the tableau shows that the limits conflict. */
  CONFLICT,
  /** A column of the tableau descends without end. */
  RAY,
  /** The budget ran out. */
  STOPPED,
  /** Rounding kept the method from settling. */
  LOST
}
