package io.qpivot.verify;

import io.qpivot.kernel.Vectors;
import io.qpivot.linalg.Scratch;
import io.qpivot.result.Activity;
import io.qpivot.result.Residuals;

/**
 * Measures the KKT residuals of a point, each divided by 1 plus the size of its terms. That alone
 * is lenient on tiny data and on huge terms that cancel, so each is measured again in natural
 * units, where terms far beyond the size of the data excuse nothing. The worse figure counts.
 */
final class Optimality {
  /** Terms count toward a size up to this multiple of the data. */
  private static final double LARGEST_GROWTH = 1e5;

  /** A row is judged by its own terms, and by this share of the largest terms anywhere. */
  private static final double SHARE_OF_OTHERS = 1e-3;

  private static final double ROUNDING = 0x1p-53;

  private final OriginalData data;
  private final Units units;
  private final double weight;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] rowValues;
  private final double[] pull;
  private final double[] pullSizes;
  private double dualObjective;
  private double dualObjectiveSize;
  private double complementarity;
  private double pricedRowsSize;

  private Optimality(OriginalData data, Units units, double[] x, double[] y, double[] z) {
    this.data = data;
    this.units = units;
    this.x = x;
    this.y = y;
    this.z = z;
    weight = Math.abs(units.weight());
    rowValues = new double[y.length];
    pull = new double[x.length];
    pullSizes = new double[x.length];
    data.hessian.multiplyWithSizes(x, pull, pullSizes, new Scratch());
  }

  static Evaluation evaluate(OriginalData data, Units units, double[] x, double[] y, double[] z) {
    return new Optimality(data, units, x, y, z).evaluate();
  }

  private Evaluation evaluate() {
    double quadratic = 0;
    double linear = 0;
    double quadraticSize = 0;
    double linearSize = 0;
    for (int j = 0; j < x.length; j++) {
      quadratic += x[j] * pull[j];
      linear += x[j] * data.costs[j];
      quadraticSize += Math.abs(x[j]) * pullSizes[j];
      linearSize += Math.abs(x[j] * data.costs[j]);
    }
    double primal = primalResidual();
    double dual = dualResidual();
    double gapSize = Math.max(dualObjectiveSize, Math.max(quadraticSize, linearSize));
    double gap = Math.abs(quadratic + linear - dualObjective) / (Math.min(1, 1 / weight) + gapSize);
    // Far out along a flat direction, |x|'|P||x| is so large that it would excuse any priced slack.
    double objectiveSize = Math.max(1 / weight, Math.max(Math.abs(quadratic), linearSize));
    double doubt = complementarity + ROUNDING * quadraticSize;
    gap = Math.max(gap, doubt / (LARGEST_GROWTH * objectiveSize + pricedRowsSize / LARGEST_GROWTH));
    return new Evaluation(
        x,
        rowValues,
        y,
        z,
        activities(),
        quadratic,
        quadratic / 2 + linear + data.problem.constant(),
        new Residuals(orInfinite(primal), orInfinite(dual), orInfinite(gap)));
  }

  private double primalResidual() {
    int n = x.length;
    double[] rowSizes = new double[y.length];
    data.rows.multiplyWithSizes(x, rowValues, rowSizes);
    double worst = 0;
    double natural = 0;
    double size = 0;
    double dataSize = 1;
    for (int j = 0; j < n; j++) {
      double unit = units.unit(j);
      worst = larger(worst, larger(data.lower[j] - x[j], x[j] - data.upper[j]));
      size = larger(size, Math.abs(x[j]) / unit);
      dataSize = larger(dataSize, Math.abs(data.costs[j]) * unit * weight);
      dataSize = larger(dataSize, finiteSize(data.lower[j], data.upper[j]) / unit);
    }
    for (int i = 0; i < y.length; i++) {
      dataSize =
          larger(dataSize, finiteSize(data.rowLower[i], data.rowUpper[i]) / units.unit(n + i));
    }
    for (int i = 0; i < y.length; i++) {
      double unit = units.unit(n + i);
      double violation = larger(data.rowLower[i] - rowValues[i], rowValues[i] - data.rowUpper[i]);
      worst = larger(worst, violation);
      double ownSize = rowSizes[i] / unit + SHARE_OF_OTHERS * size;
      natural = larger(natural, inNaturalUnits(violation / unit, ownSize, dataSize));
    }
    double userSize = Math.max(largest(x), largest(rowSizes));
    return Double.isFinite(userSize) ? Math.max(natural, worst / (1 + userSize)) : Double.NaN;
  }

  private double dualResidual() {
    int n = x.length;
    double[] push = new double[n];
    double[] pushSizes = new double[n];
    data.rows.addTransposedWithSizes(y, push, pushSizes);
    double worst = 0;
    double size = 0;
    double naturalWorst = 0;
    double naturalSize = 0;
    double dataSize = 1;
    for (int j = 0; j < n; j++) {
      double scale = weight * units.unit(j);
      double error = Math.abs(pull[j] + data.costs[j] - push[j] - z[j]);
      error = larger(price(z[j], x[j], data.lower[j], data.upper[j]), error);
      double cost = Math.abs(data.costs[j]);
      double terms = larger(larger(pullSizes[j], cost), larger(pushSizes[j], Math.abs(z[j])));
      pricedRowsSize += pushSizes[j] * Math.abs(x[j]);
      worst = Math.max(worst, error);
      size = larger(size, terms);
      naturalWorst = larger(naturalWorst, scale * error);
      naturalSize = larger(naturalSize, scale * terms);
      dataSize = larger(dataSize, scale * larger(cost, Math.abs(pull[j])));
    }
    for (int i = 0; i < y.length; i++) {
      double error = price(y[i], rowValues[i], data.rowLower[i], data.rowUpper[i]);
      worst = larger(worst, error);
      naturalWorst = larger(naturalWorst, weight * units.unit(n + i) * error);
    }
    return Math.max(worst / (1 + size), inNaturalUnits(naturalWorst, naturalSize, dataSize));
  }

  /** Where the terms dwarf the data, their rounding may hide an error, so it counts as one. */
  private static double inNaturalUnits(double error, double size, double dataSize) {
    double excused = LARGEST_GROWTH * dataSize;
    return size <= excused ? error / (1 + size) : (error + ROUNDING * size) / (1 + excused);
  }

  /** Adds a dual's term to the dual objective, or returns its size if its limit is infinite. */
  private double price(double dual, double value, double lower, double upper) {
    double limit = data.sense * dual > 0 ? lower : upper;
    if (!Double.isFinite(limit)) {
      return Math.abs(dual);
    }
    complementarity += Math.abs(dual * (value - limit));
    dualObjective += dual * limit;
    dualObjectiveSize += Math.abs(dual * limit);
    return 0;
  }

  private Activity[] activities() {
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

  private static double finiteSize(double lower, double upper) {
    return larger(
        Double.isFinite(lower) ? Math.abs(lower) : 0, Double.isFinite(upper) ? Math.abs(upper) : 0);
  }

  /** Faster than {@link Math#max}. A NaN may get lost here, but not in the sums of the gap. */
  private static double larger(double first, double second) {
    return first > second ? first : second;
  }

  private static double largest(double[] values) {
    return Vectors.maxAbs(values.length, values, 0);
  }

  private static double orInfinite(double residual) {
    return Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
  }
}
