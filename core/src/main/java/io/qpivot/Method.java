package io.qpivot;

/** The algorithm of a solve. */
public enum Method {
  /** Chooses by the problem's size and structure. */
  AUTO,
  /** Block pivoting, finished by complementary pivoting whenever it stalls. */
  PIVOT,
  /** Complementary pivoting alone: Lemke's method, one exchange a breakpoint. */
  LEMKE,
  /** The revised simplex method, dual and primal, for linear programs. */
  SIMPLEX
}
