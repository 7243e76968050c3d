package io.qpivot.result;

/** What lies beyond the last breakpoint of a solution path. */
public enum PathEnd {
  /** The solution goes on along a ray, which may be zero, for every larger parameter. */
  RAY,
  /** The problem is infeasible for every larger parameter. */
  INFEASIBLE,
  /** The problem is unbounded for every larger parameter at which it is feasible. */
  UNBOUNDED,
  /** The path was not followed further. */
  UNKNOWN
}
