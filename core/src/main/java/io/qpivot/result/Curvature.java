package io.qpivot.result;

/** The class of an objective, judged as a minimisation. */
public enum Curvature {
  /** The Hessian is zero. */
  LINEAR,
  /** The Hessian is positive semidefinite, within the convexity tolerance. */
  CONVEX,
  /** The Hessian has a negative eigenvalue beyond that tolerance. */
  NONCONVEX
}
