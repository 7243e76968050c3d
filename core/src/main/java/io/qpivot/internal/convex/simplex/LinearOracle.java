package io.qpivot.internal.convex.simplex;

import io.qpivot.internal.support.Budget;

/** Minimises linear functions over one feasible set. */
public interface LinearOracle {
  /**
   * Writes a minimiser, and returns OPTIMAL; or a feasible point and a ray that descends from it,
   * and returns RAY. After any other ending neither array means anything.
   *
   * @param noise a slope this small may be taken for zero
   */
  Ending minimise(double[] costs, double noise, double[] vertex, double[] ray, Budget budget);
}
