package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.dense.Vectors;

/** The unknowns of the interior-point method, or a step in them. */
final class Iterate {
  /** First x, then Ax. */
  final double[] values;

  /** First z, then y; that of an inequality is the signed sum of its limits' prices. */
  final double[] duals;

  /** By limit. Both stay positive, and their products are driven to zero. */
  final double[] slacks;

  final double[] prices;

  Iterate(int size, int limits) {
    values = new double[size];
    duals = new double[size];
    slacks = new double[limits];
    prices = new double[limits];
  }

  void advance(Iterate step, double primalLength, double dualLength) {
    Vectors.addScaled(values.length, primalLength, step.values, 0, values, 0);
    Vectors.addScaled(slacks.length, primalLength, step.slacks, 0, slacks, 0);
    Vectors.addScaled(duals.length, dualLength, step.duals, 0, duals, 0);
    Vectors.addScaled(prices.length, dualLength, step.prices, 0, prices, 0);
  }

  void copyFrom(Iterate other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
    System.arraycopy(other.duals, 0, duals, 0, duals.length);
    System.arraycopy(other.slacks, 0, slacks, 0, slacks.length);
    System.arraycopy(other.prices, 0, prices, 0, prices.length);
  }

  /** The longest step, up to {@code most}, after which no entry is negative. */
  static double longestStep(double[] entries, double[] step, double most) {
    double length = most;
    for (int k = 0; k < entries.length; k++) {
      if (entries[k] + length * step[k] < 0) {
        length = -entries[k] / step[k];
      }
    }
    return length;
  }
}
