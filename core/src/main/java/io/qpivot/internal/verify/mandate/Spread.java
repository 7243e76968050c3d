package io.qpivot.internal.verify.mandate;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.RiskModel;
import io.qpivot.internal.mandate.Terms;

/**
 * The risk of weights about a centre c.
 *
 * @param pull C(w - c)
 * @param sizes the size of each entry's terms, those of the centre included
 * @param squared the square of the risk
 * @param noise what that square cannot be told from
 */
public record Spread(
    double[] offsets, double[] pull, double[] sizes, double squared, double noise) {
  static Spread of(RiskModel model, double[] weights, double tolerance) {
    double[] pull = new double[weights.length];
    double[] sizes = new double[weights.length];
    model.pull(weights, pull, sizes);
    return of(weights, weights, pull, sizes, tolerance);
  }

  private static Spread of(
      double[] weights, double[] offsets, double[] pull, double[] sizes, double tolerance) {
    double noise = 0;
    for (int i = 0; i < sizes.length; i++) {
      double doubt = tolerance * tolerance * Math.abs(weights[i]);
      noise += sizes[i] * (Rounding.OF_SUM * Math.abs(offsets[i]) + doubt);
    }
    return new Spread(offsets, pull, sizes, Math.max(0, Vectors.dot(offsets, pull)), noise);
  }

  /** Returns the risk of the same weights about another centre than zero. */
  Spread about(RiskModel model, double[] centre, double tolerance) {
    double[] active = Terms.difference(offsets, centre);
    double[] activePull = new double[active.length];
    double[] activeSizes = new double[active.length];
    model.pull(active, activePull, activeSizes);
    Vectors.addScaled(sizes.length, 1, sizes, 0, activeSizes, 0);
    return of(offsets, active, activePull, activeSizes, tolerance);
  }

  public double risk() {
    return Math.sqrt(squared);
  }

  /** By how much the risk may miss a figure and still equal it. */
  double slack(double tolerance) {
    return tolerance * risk() + (Math.sqrt(squared + noise) - risk());
  }
}
