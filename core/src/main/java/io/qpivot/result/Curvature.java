package io.qpivot.result;

/** The class of an objective, judged as a minimisation. */
public enum Curvature {
  /** The Hessian is zero. */
  LINEAR,
  /** The Hessian is positive semidefinite, at least on the null space of the equalities. */
  CONVEX,
  /** Not convex, but its level sets within the feasible set are. */
  QUASICONVEX,
  /** The Hessian has a negative eigenvalue beyond the convexity tolerance. */
  NONCONVEX,
  /** A limit ended the solve during the convexity test. */
  UNKNOWN
}
