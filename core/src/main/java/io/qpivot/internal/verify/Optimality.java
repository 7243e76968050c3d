package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.result.Residuals;

/**
 * Measures how far a point is from the KKT conditions. The three residuals, each over 1 plus the
 * largest of its terms, are a floor. Where one is within the tolerance, every row and column must
 * also answer for itself, and the worst that does not gives the figure.
 *
 * <p>An instance serves problems that differ only in their costs, as the corners of a frontier do.
 */
final class Optimality {
  private static final int CLEANINGS = 30;

  private final Balances at;
  private final Units units;
  private final double tolerance;
  private final int[] supportWork;

  // The sums over the variables and rows of the point that is being measured.
  private double violation;
  private double unbacked;
  private double dualObjective;
  private double dualObjectiveSize;
  private double ownViolation;
  private double ownSlack;

  Optimality(OriginalData data, Units units, double tolerance) {
    this.units = units;
    this.tolerance = tolerance;
    at = new Balances(data, units, tolerance);
    supportWork = new int[data.variables];
  }

  /** Measures a point, or the same point without its rounding noise if only that passes. */
  Evaluation evaluate(OriginalData data, double[] x, double[] y, double[] z) {
    at.load(data, x, y, z);
    Evaluation best = measure();
    Evaluation last = best;
    double near = Tolerances.WORTH_CLEANING * tolerance;
    for (int round = 0; round < CLEANINGS && !(last.residuals().largest() <= tolerance); round++) {
      Residuals floor = last.floor();
      boolean withDuals = floor.largest() <= near;
      if (!(floor.primal() <= near)
          || (!withDuals && best.residuals().primal() <= tolerance)
          || !new Cleaning(at, units).clean(withDuals)) {
        break;
      }
      last = measure();
      boolean newlyFeasible =
          !withDuals
              && last.residuals().primal() <= tolerance
              && best.residuals().primal() > tolerance;
      best = newlyFeasible || last.residuals().largest() <= tolerance ? last : best;
    }
    return best;
  }

  private Evaluation measure() {
    OriginalData data = at.data;
    double[] x = at.x;
    double[] y = at.y;
    double[] z = at.z;
    double[] rowValues = at.rowValues;
    int[] support = Support.of(data, x, z, supportWork);
    addUpLimits(support);
    double quadratic = 0;
    double linear = 0;
    double quadraticSize = 0;
    double linearSize = 0;
    for (int j : support) {
      if (x[j] != 0) {
        quadratic += x[j] * at.pull[j];
        linear += x[j] * data.costs[j];
        quadraticSize += Math.abs(x[j]) * at.pullSizes[j];
        linearSize += Math.abs(x[j] * data.costs[j]);
      }
    }
    double gapSize = Math.max(dualObjectiveSize, Math.max(quadraticSize, linearSize));
    Residuals floor =
        new Residuals(
            relative(violation, largest(x, at.rowSizes)),
            relative(
                Math.max(unbacked, largest(at.errors)),
                largest(at.pullSizes, data.costs, at.pushSizes, z)),
            relative(Math.abs(quadratic + linear - dualObjective), gapSize));
    return new Evaluation(
        x,
        support,
        rowValues,
        y,
        z,
        () -> data.activities(x, rowValues, y, z),
        quadratic,
        quadratic / 2 + linear + data.constant,
        ownResiduals(floor, support),
        floor);
  }

  private void addUpLimits(int[] support) {
    violation = 0;
    unbacked = 0;
    dualObjective = 0;
    dualObjectiveSize = 0;
    ownViolation = 0;
    ownSlack = 0;
    for (int j : support) {
      if (at.z[j] != 0 || at.x[j] < at.data.lower[j] || at.x[j] > at.data.upper[j]) {
        addLimits(j);
      }
    }
    for (int i = 0; i < at.y.length; i++) {
      addLimits(at.x.length + i);
    }
  }

  private void addLimits(int index) {
    double value = at.value(index);
    double dual = at.dual(index);
    double limit = at.pricedLimit(index);
    violation =
        Math.max(violation, Math.max(at.data.lower(index) - value, value - at.data.upper(index)));
    ownViolation = Math.max(ownViolation, at.violation(index));
    ownSlack = Math.max(ownSlack, at.pricedSlack(index));
    if (Double.isFinite(limit)) {
      dualObjective += dual * limit;
      dualObjectiveSize += Math.abs(dual * limit);
    } else {
      unbacked = Math.max(unbacked, Math.abs(dual));
    }
  }

  private Residuals ownResiduals(Residuals floor, int[] support) {
    double primal = stricter(floor.primal(), ownViolation);
    if (!(floor.largest() <= tolerance)) {
      return new Residuals(primal, floor.dual(), floor.gap());
    }
    double imbalance = imbalance();
    if (imbalance > tolerance && !(at.data.hessian instanceof ExplicitSymmetric)) {
      at.sharpen();
      imbalance = imbalance();
    }
    double gap = Math.max(ownSlack, FlatDirection.gain(at, support));
    return new Residuals(primal, stricter(floor.dual(), imbalance), stricter(floor.gap(), gap));
  }

  private double imbalance() {
    double worst = 0;
    double[] errors = at.errors;
    double[] z = at.z;
    for (int j = 0; j < errors.length; j++) {
      // Most weights of a portfolio rest on a bound, and their duals settle it.
      if (!(Math.abs(errors[j]) < tolerance * Math.abs(z[j]))) {
        worst = Math.max(worst, at.imbalance(j));
      }
    }
    return worst;
  }

  private double stricter(double floor, double own) {
    return floor > tolerance || own <= tolerance ? floor : own < 1 ? own : 1;
  }

  private static double relative(double error, double size) {
    return Double.isFinite(error + size) ? error / (1 + size) : Double.POSITIVE_INFINITY;
  }

  private static double largest(double[]... vectors) {
    double largest = 0;
    for (double[] vector : vectors) {
      largest = Math.max(largest, Vectors.maxAbs(vector.length, vector, 0));
    }
    return largest;
  }
}
