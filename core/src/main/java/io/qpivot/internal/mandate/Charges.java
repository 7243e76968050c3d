package io.qpivot.internal.mandate;

import io.qpivot.internal.linalg.dense.Vectors;

/**
 * What trades and short positions take from the return. Nobody changes the arrays.
 *
 * @param costs for each asset, the rate on |trade|
 * @param impact for each asset, the rate on |trade|^1.5
 * @param borrowing the rate on each unit held short
 */
public record Charges(double[] costs, double[] impact, double borrowing) {
  public boolean hasImpact() {
    return Vectors.maxAbs(impact) > 0;
  }

  /** The cost of the trades from some holdings to some weights, with their impact. */
  public double ofTrades(double[] holdings, double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double traded = Math.abs(weights[i] - holdings[i]);
      sum += traded * (impact[i] == 0 ? costs[i] : costs[i] + impact[i] * Math.sqrt(traded));
    }
    return sum;
  }

  public double ofShorts(double[] weights) {
    double shorts = 0;
    for (int i = 0; borrowing > 0 && i < weights.length; i++) {
      shorts += Math.max(0, -weights[i]);
    }
    return borrowing * shorts;
  }
}
