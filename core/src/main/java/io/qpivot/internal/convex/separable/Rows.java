package io.qpivot.internal.convex.separable;

import io.qpivot.internal.mandate.Constraint;

/**
 * The rows' limits and multipliers y, which here are prices: positive at a maximum. A multiplier
 * lies between two ends, which are 0 for a side without a limit and finite for a soft one.
 */
final class Rows {
  final double[] min;
  final double[] max;
  final double[] least;
  final double[] most;
  final double[] duals;

  /** Each row's value at the current weights, and the size of its terms. */
  final double[] values;

  final double[] sizes;

  Rows(int count) {
    min = new double[count];
    max = new double[count];
    least = new double[count];
    most = new double[count];
    duals = new double[count];
    values = new double[count];
    sizes = new double[count];
  }

  int count() {
    return duals.length;
  }

  void start(int r, Constraint row, double lambda) {
    double penalty = row.isSoft() ? lambda * row.penalty() : Double.POSITIVE_INFINITY;
    min[r] = row.min();
    max[r] = row.max();
    least[r] = Double.isFinite(min[r]) ? -penalty : 0;
    most[r] = Double.isFinite(max[r]) ? penalty : 0;
    duals[r] = Math.max(least[r], Math.min(most[r], duals[r]));
  }

  /** The dual's slope in a multiplier, on the side of zero that it is on, or else moves to. */
  double slope(int r, double value, double dual, double move) {
    return value - ((dual != 0 ? dual : move) > 0 ? max[r] : min[r]);
  }

  /** The largest share of its terms by which a row is not where its multiplier wants it. */
  double error() {
    double worst = 0;
    for (int r = 0; r < duals.length; r++) {
      double up = duals[r] < most[r] ? slope(r, values[r], duals[r], 1) : 0;
      double down = duals[r] > least[r] ? -slope(r, values[r], duals[r], -1) : 0;
      double miss = Math.max(up, down);
      worst = miss > 0 ? Math.max(worst, miss / sizes[r]) : worst;
    }
    return worst;
  }

  /** The rows' part of the dual's slope at a share of a step, if their values stayed. */
  double slopeAlong(double[] steps, double share) {
    double slope = 0;
    for (int r = 0; r < duals.length; r++) {
      if (steps[r] != 0) {
        slope +=
            steps[r]
                * slope(
                    r, values[r], duals[r] + share * steps[r], share == 0 ? steps[r] : -steps[r]);
      }
    }
    return slope;
  }

  void move(double[] steps, double share) {
    for (int r = 0; r < duals.length; r++) {
      double step = share * steps[r];
      duals[r] =
          step == most[r] - duals[r]
              ? most[r]
              : step == least[r] - duals[r] ? least[r] : duals[r] + step;
    }
  }
}
