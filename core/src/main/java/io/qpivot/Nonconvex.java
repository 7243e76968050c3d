package io.qpivot;

/** What to do with a problem whose Hessian is not semidefinite. */
public enum Nonconvex {
  /** Throw a {@link SolverException}, for callers to whom such a Hessian means bad data. */
  REFUSE,
  /** Find a local optimum, which is reported as optimal where the problem's class proves it. */
  LOCAL,
  /** Prove a global optimum by branch and bound, which may take exponential time. */
  GLOBAL
}
