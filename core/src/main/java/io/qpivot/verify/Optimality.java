package io.qpivot.verify;

import io.qpivot.kernel.Vectors;
import io.qpivot.linalg.Scratch;
import io.qpivot.result.Activity;
import io.qpivot.result.Residuals;

/**
 * Measures the KKT residuals of a point. Each is divided by one unit plus the size of its terms.
 * The unit is 1, or the size of the data where that is smaller, and each row is also judged against
 * its own largest coefficient, so shrinking the objective or a row hides no error.
 */
final class Optimality {
  private final OriginalData data;
  private double gap;
  private double dualObjectiveSize;
  private double misplacedDual;

  private Optimality(OriginalData data) {
    this.data = data;
  }

  static Evaluation evaluate(OriginalData data, double[] x, double[] y, double[] z) {
    return new Optimality(data).evaluate(x, y, z);
  }

  private Evaluation evaluate(double[] x, double[] y, double[] z) {
    int n = data.variables;
    double[] rowValues = new double[data.rowCount];
    double primal = primalResidual(x, rowValues);

    double[] pull = new double[n];
    double[] pullSizes = new double[n];
    double[] push = new double[n];
    double[] pushSizes = new double[n];
    data.hessian.multiplyWithSizes(x, pull, pullSizes, new Scratch());
    data.rows.addTransposedWithSizes(y, push, pushSizes);
    double quadratic = 0;
    double linear = 0;
    double quadraticSize = 0;
    double linearSize = 0;
    for (int j = 0; j < n; j++) {
      quadratic += x[j] * pull[j];
      linear += x[j] * data.costs[j];
      quadraticSize += Math.abs(x[j]) * pullSizes[j];
      linearSize += Math.abs(x[j] * data.costs[j]);
      pull[j] += data.costs[j] - push[j] - z[j];
    }
    gap = quadratic + linear;
    priceLimits(y, data.rowLower, data.rowUpper);
    priceLimits(z, data.lower, data.upper);

    double unit = objectiveUnit();
    double dualSize =
        Math.max(
            Math.max(largest(pullSizes), largest(data.costs)),
            Math.max(largest(pushSizes), largest(z)));
    double gapSize = Math.max(dualObjectiveSize, Math.max(quadraticSize, linearSize));
    Residuals residuals =
        new Residuals(
            orInfinite(primal),
            orInfinite(Math.max(largest(pull), misplacedDual) / (unit + dualSize)),
            orInfinite(Math.abs(gap) / (unit + gapSize)));
    double objective = quadratic / 2 + linear + data.problem.constant();
    return new Evaluation(x, rowValues, y, z, activities(x, rowValues, y, z), objective, residuals);
  }

  private Activity[] activities(double[] x, double[] rowValues, double[] y, double[] z) {
    Activity[] activities = new Activity[x.length + y.length];
    for (int j = 0; j < x.length; j++) {
      activities[j] = activity(x[j], z[j], data.lower[j], data.upper[j]);
    }
    for (int i = 0; i < y.length; i++) {
      activities[x.length + i] = activity(rowValues[i], y[i], data.rowLower[i], data.rowUpper[i]);
    }
    return activities;
  }

  private Activity activity(double value, double dual, double lower, double upper) {
    if (lower == upper) {
      return Activity.FIXED;
    }
    if (dual != 0) {
      return data.sense * dual > 0 ? Activity.LOWER : Activity.UPPER;
    }
    return value <= lower ? Activity.LOWER : value >= upper ? Activity.UPPER : Activity.BETWEEN;
  }

  private double primalResidual(double[] x, double[] rowValues) {
    double[] rowSizes = new double[data.rowCount];
    data.rows.multiplyWithSizes(x, rowValues, rowSizes);
    double size = largest(x);
    double worst = 0;
    for (int j = 0; j < data.variables; j++) {
      worst = Math.max(worst, Math.max(data.lower[j] - x[j], x[j] - data.upper[j]));
    }
    double relative = worst / (1 + size);
    for (int i = 0; i < data.rowCount; i++) {
      double violation = Math.max(data.rowLower[i] - rowValues[i], rowValues[i] - data.rowUpper[i]);
      if (!(violation <= 0)) {
        double unit = data.rowUnit(i);
        worst = Math.max(worst, violation);
        relative = Math.max(relative, violation / (unit + Math.max(rowSizes[i], unit * size)));
      }
    }
    return Math.max(relative, worst / (1 + Math.max(size, largest(rowSizes))));
  }

  /** Takes the dual objective off the gap; a dual on an infinite limit counts against the duals. */
  private void priceLimits(double[] duals, double[] lower, double[] upper) {
    for (int i = 0; i < duals.length; i++) {
      if (duals[i] != 0) {
        double limit = data.sense * duals[i] > 0 ? lower[i] : upper[i];
        if (Double.isFinite(limit)) {
          gap -= duals[i] * limit;
          dualObjectiveSize += Math.abs(duals[i] * limit);
        } else {
          misplacedDual = Math.max(misplacedDual, Math.abs(duals[i]));
        }
      }
    }
  }

  private double objectiveUnit() {
    double unit = largest(data.costs);
    for (int j = 0; j < data.variables && unit < 1; j++) {
      unit = Math.max(unit, Math.abs(data.hessian.get(j, j)));
    }
    return unit > 0 ? Math.min(unit, 1) : 1;
  }

  private static double largest(double[] values) {
    return Vectors.maxAbs(values.length, values, 0);
  }

  private static double orInfinite(double residual) {
    return Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
  }
}
