package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.prepare.scale.ScaledProblem;
import java.util.Arrays;

/** Costs and limits that move linearly with a parameter t, and a place on the way to an end. */
final class Path {
  final double[] costRates;
  final double[] lowerRates;
  final double[] upperRates;

  /** The data at t = 0. */
  double[] costs = {};

  double[] lower = {};
  double[] upper = {};

  double parameter;
  double end;

  /** Whether this is Lemke's path, of which only the end matters. */
  boolean covering;

  /** On Lemke's path, about how far the limits and the costs start from the truth. */
  double valueShift;

  double dualShift;

  Path(int size) {
    costRates = new double[size];
    lowerRates = new double[size];
    upperRates = new double[size];
  }

  /** Starts a path on which nothing moves yet. */
  void reset(ScaledProblem problem, double[] costs, double start, double end) {
    this.costs = costs;
    lower = problem.lower();
    upper = problem.upper();
    parameter = start;
    this.end = end;
    covering = start < 0;
    Arrays.fill(costRates, 0);
    Arrays.fill(lowerRates, 0);
    Arrays.fill(upperRates, 0);
  }

  /**
   * Takes the rates from a problem's costs and finite limits, and ends where limits would cross.
   */
  void setRates(ScaledProblem rates) {
    for (int i = 0; i < costRates.length; i++) {
      costRates[i] = rates.costs()[i];
      lowerRates[i] = Double.isFinite(lower[i]) ? rates.lower()[i] : 0;
      upperRates[i] = Double.isFinite(upper[i]) ? rates.upper()[i] : 0;
      if (lowerRates[i] > upperRates[i]) {
        end = Math.min(end, (upper[i] - lower[i]) / (lowerRates[i] - upperRates[i]));
      }
    }
  }

  double remaining() {
    return end - parameter;
  }

  double costNow(int index) {
    return costs[index] + parameter * costRates[index];
  }

  double lowerNow(int index) {
    return lower[index] + parameter * lowerRates[index];
  }

  double upperNow(int index) {
    return upper[index] + parameter * upperRates[index];
  }

  /** Whether an index is an equality all along the path. */
  boolean isEquality(int index) {
    return lower[index] == upper[index] && lowerRates[index] == upperRates[index];
  }
}
