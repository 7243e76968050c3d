package io.qpivot.result;

/** What is known about a problem after a solve. Each claim is checked on the original data. */
public enum Status {
  /** A proven global optimum, with all three residuals within the tolerance. */
  OPTIMAL,
  /** The first- and second-order conditions hold, but nothing proves the point global. */
  LOCAL_OPTIMUM,
  /** No point meets the limits; a certificate proves it. */
  INFEASIBLE,
  /** The objective improves without end along a ray from a feasible point. */
  UNBOUNDED,
  /** The method ended short of the tolerance. The point is its best one. */
  INACCURATE,
  /** The time or iteration limit, or a cancellation, ended the solve. */
  LIMIT_REACHED
}
