package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.support.Budget;

/** The oracle of bounds alone: each variable goes to the bound that its cost prefers. */
final class BoxOracle implements LinearOracle {
  private final double[] lower;
  private final double[] upper;

  BoxOracle(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public Ending minimise(
      double[] costs, double noise, double[] vertex, double[] ray, Budget budget) {
    boolean open = false;
    for (int j = 0; j < vertex.length; j++) {
      double bound = costs[j] < 0 ? upper[j] : lower[j];
      boolean finite = Double.isFinite(bound);
      vertex[j] = finite ? bound : Math.max(lower[j], Math.min(upper[j], 0));
      ray[j] = finite || Math.abs(costs[j]) <= noise ? 0 : -costs[j];
      open |= ray[j] != 0;
    }
    return open ? Ending.RAY : Ending.OPTIMAL;
  }
}
