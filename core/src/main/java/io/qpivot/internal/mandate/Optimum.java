package io.qpivot.internal.mandate;

import java.util.Arrays;

/**
 * Weights that are said to minimise risk^2 / 2 - lambda return, and the multipliers that show it.
 *
 * @param duals for each constraint: positive at its minimum, and negative at its maximum. That of a
 *     cap belongs to half the square of its risk
 */
public record Optimum(double lambda, double[] weights, double[] duals) {
  public Optimum withWeights(double[] others) {
    return new Optimum(lambda, others, duals);
  }

  /** The multipliers' change per unit of lambda since an earlier optimum. */
  public double[] dualRatesSince(Optimum earlier) {
    double[] rates = new double[duals.length];
    Arrays.setAll(rates, r -> (duals[r] - earlier.duals[r]) / (lambda - earlier.lambda));
    return rates;
  }
}
