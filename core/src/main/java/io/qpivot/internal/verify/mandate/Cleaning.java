package io.qpivot.internal.verify.mandate;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;

/** Proposes a point without the rounding noise that a method leaves around zero and the limits. */
final class Cleaning {
  private Cleaning() {}

  /** Returns the weights, each moved onto a bound, its holding or zero if it all but lies there. */
  static double[] weights(Terms terms, double[] given, double cut) {
    double wealth = terms.wealth();
    double largest = Math.max(Vectors.maxAbs(given), Vectors.maxAbs(terms.holdings()));
    double near = cut * (largest > cut * wealth ? largest : wealth);
    double[] weights = new double[given.length];
    for (int i = 0; i < weights.length; i++) {
      double weight = given[i];
      double lower = terms.lower()[i];
      double upper = terms.upper()[i];
      weight = Math.abs(weight - terms.holdings()[i]) <= near ? terms.holdings()[i] : weight;
      weight = Math.abs(weight) <= near ? 0 : weight;
      weights[i] = weight <= lower + near ? lower : weight >= upper - near ? upper : weight;
    }
    return weights;
  }

  /** Returns the multipliers, without those that change no slope by this much. */
  static double[] duals(Terms terms, double[] given, double slope) {
    double[] duals = given.clone();
    for (int r = 0; r < duals.length; r++) {
      Constraint row = terms.constraints().get(r);
      double effect = Math.abs(duals[r]) * (row.isLinear() ? row.coefficients().largest() : 1);
      duals[r] = effect <= slope && !row.isCap() ? 0 : duals[r];
    }
    return duals;
  }
}
