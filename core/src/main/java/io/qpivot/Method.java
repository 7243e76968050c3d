package io.qpivot;

/** The algorithm of a solve. */
public enum Method {
  /** Chooses by the problem's size and structure. */
  AUTO,
  /** Block pivoting, finished by complementary pivoting whenever it stalls. */
  PIVOT,
  /** Complementary pivoting alone: Lemke's method, one exchange a breakpoint. */
  LEMKE,
  /** A primal-dual interior-point method with an exact finish, for large sparse problems. */
  INTERIOR,
  /** The revised simplex method, dual and primal, for linear programs. */
  SIMPLEX,
  /** Frank-Wolfe with pairwise steps, finished by pivoting on the face that it finds. */
  FRANK_WOLFE,
  /** Frank-Wolfe as Martos gives it, every step toward a vertex; finished in the same way. */
  FRANK_WOLFE_CLASSICAL,
  /** Wolfe's short form with Beale's extension, on a dense tableau, for small convex problems. */
  WOLFE,
  /** Tries one active set after another, for tiny convex problems. */
  ENUMERATE
}
