package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Scratch;
import io.qpivot.result.Residuals;
import java.util.Arrays;

/**
 * Measures the KKT residuals of a point, each divided by 1 plus the size of its terms. That alone
 * is lenient on tiny data and on huge terms that cancel, so each is measured again in natural
 * units, where terms far beyond the size of the data excuse nothing. The worse figure counts.
 *
 * <p>An instance serves problems that differ only in their costs, as the corners of a frontier do.
 */
final class Optimality {

  private final int n;
  private final double weight;
  private final double[] units;
  private final double[] inverseUnits;
  private final boolean unscaledColumns;

  /** The largest finite limit in natural units, and at least 1. */
  private final double limitSize;

  // Px and A'y, the sizes of their terms and of those of Ax, and the dual equations' errors.
  private final double[] pull;
  private final double[] push;
  private final double[] pullSizes;
  private final double[] pushSizes;
  private final double[] rowSizes;
  private final double[] errors;
  private final int[] supportWork;
  private final int[] allRows;
  private final Scratch scratch = new Scratch();

  Optimality(OriginalData data, Units natural) {
    n = data.variables;
    weight = Math.abs(natural.weight());
    units = new double[n + data.rowCount];
    inverseUnits = new double[units.length];
    double largest = 1;
    boolean unscaled = true;
    for (int i = 0; i < units.length; i++) {
      units[i] = natural.unit(i);
      inverseUnits[i] = 1 / units[i];
      unscaled &= i >= n || units[i] == 1;
      double limit =
          i < n
              ? finiteSize(data.lower[i], data.upper[i])
              : finiteSize(data.rowLower[i - n], data.rowUpper[i - n]);
      largest = larger(largest, limit * inverseUnits[i]);
    }
    limitSize = largest;
    unscaledColumns = unscaled;
    pull = new double[n];
    push = new double[n];
    pullSizes = new double[n];
    pushSizes = new double[n];
    rowSizes = new double[data.rowCount];
    errors = new double[n];
    supportWork = new int[n];
    allRows = Support.all(data.rowCount);
  }

  Evaluation evaluate(OriginalData data, double[] x, double[] y, double[] z) {
    double[] rowValues = new double[y.length];
    data.hessian.multiplyWithSizes(x, pull, pullSizes, scratch);
    data.rows.multiplyWithSizes(x, rowValues, rowSizes);
    Arrays.fill(push, 0);
    Arrays.fill(pushSizes, 0);
    data.rows.addTransposedWithSizes(y, push, pushSizes);
    double[] costs = data.costs;
    for (int j = 0; j < n; j++) {
      errors[j] = pull[j] + costs[j] - push[j] - z[j];
    }
    int[] support = Support.of(data, x, z, supportWork);
    Prices bounds = Prices.of(support, data.sense, z, x, data.lower, data.upper, units, 0);
    Prices rows =
        Prices.of(allRows, data.sense, y, rowValues, data.rowLower, data.rowUpper, units, n);
    Terms terms = terms(support, x, costs);
    Size costSize = sizeOf(costs);
    Residuals residuals =
        new Residuals(
            orInfinite(
                primalResidual(data, support, x, rowValues, bounds.violation(), costSize.natural)),
            orInfinite(dualResidual(z, bounds, rows, costSize)),
            orInfinite(gap(terms, bounds, rows)));
    return new Evaluation(
        x,
        support,
        rowValues,
        y,
        z,
        () -> data.activities(x, rowValues, y, z),
        terms.quadratic,
        terms.quadratic / 2 + terms.linear + data.constant,
        residuals);
  }

  /** x'Px and q'x, with the sizes of their terms, and of those of y'Ax and of x'errors. */
  private record Terms(
      double quadratic,
      double linear,
      double quadraticSize,
      double linearSize,
      double rowsSize,
      double errorsSize) {}

  private Terms terms(int[] support, double[] x, double[] costs) {
    double quadratic = 0;
    double linear = 0;
    double quadraticSize = 0;
    double linearSize = 0;
    double rowsSize = 0;
    double errorsSize = 0;
    for (int j : support) {
      if (x[j] != 0) {
        quadratic += x[j] * pull[j];
        linear += x[j] * costs[j];
        quadraticSize += Math.abs(x[j]) * pullSizes[j];
        linearSize += Math.abs(x[j] * costs[j]);
        rowsSize += Math.abs(x[j]) * pushSizes[j];
        errorsSize += Math.abs(x[j] * errors[j]);
      }
    }
    return new Terms(quadratic, linear, quadraticSize, linearSize, rowsSize, errorsSize);
  }

  private double primalResidual(
      OriginalData data,
      int[] support,
      double[] x,
      double[] rowValues,
      double boundViolation,
      double costSize) {
    double worst = boundViolation;
    double natural = 0;
    double givenSize = 0;
    double size = 0;
    for (int j : support) {
      givenSize = Math.max(givenSize, Math.abs(x[j]));
      size = Math.max(size, Math.abs(x[j]) * inverseUnits[j]);
    }
    double dataSize = larger(limitSize, costSize);
    for (int i = 0; i < rowValues.length; i++) {
      double inverse = inverseUnits[n + i];
      double violation = larger(data.rowLower[i] - rowValues[i], rowValues[i] - data.rowUpper[i]);
      worst = larger(worst, violation);
      double ownSize = rowSizes[i] * inverse + Tolerances.SHARE_OF_OTHERS * size;
      natural = larger(natural, inNaturalUnits(violation * inverse, ownSize, dataSize));
    }
    double userSize = Math.max(givenSize, largest(rowSizes));
    return Double.isFinite(userSize) ? Math.max(natural, worst / (1 + userSize)) : Double.NaN;
  }

  private double dualResidual(double[] z, Prices bounds, Prices rows, Size costSize) {
    Size error = sizeOf(errors);
    Size terms = sizeOf(pullSizes).or(costSize).or(sizeOf(pushSizes)).or(sizeOf(z));
    double worst = Math.max(error.given, Math.max(bounds.unbacked(), rows.unbacked()));
    double naturalWorst =
        Math.max(
            error.natural, weight * Math.max(bounds.naturalUnbacked(), rows.naturalUnbacked()));
    double dataSize = Math.max(1, Math.max(costSize.natural, naturalSize(pull)));
    return Math.max(
        worst / (1 + terms.given), inNaturalUnits(naturalWorst, terms.natural, dataSize));
  }

  private double gap(Terms terms, Prices bounds, Prices rows) {
    double difference = terms.quadratic + terms.linear - (bounds.objective() + rows.objective());
    double size =
        Math.max(
            bounds.objectiveSize() + rows.objectiveSize(),
            Math.max(terms.quadraticSize, terms.linearSize));
    double gap = Math.abs(difference) / (Math.min(1, 1 / weight) + size);
    // Far out along a flat direction, |x|'|P||x| is so large that it would excuse any priced slack,
    // and any slope that is left along that direction.
    double objectiveSize =
        Math.max(1 / weight, Math.max(Math.abs(terms.quadratic), terms.linearSize));
    double doubt =
        bounds.complementarity()
            + rows.complementarity()
            + Tolerances.UNIT_ROUNDOFF * terms.quadraticSize;
    double slope = terms.errorsSize - Tolerances.SUM_ERROR * (terms.quadraticSize + terms.rowsSize);
    return Math.max(
        Math.max(gap, slope / (Tolerances.SLOPE_LENIENCE * objectiveSize)),
        doubt
            / (Tolerances.LARGEST_GROWTH * objectiveSize
                + terms.rowsSize / Tolerances.LARGEST_GROWTH));
  }

  /** Where the terms dwarf the data, their rounding may hide an error, so it counts as one. */
  private static double inNaturalUnits(double error, double size, double dataSize) {
    double excused = Tolerances.LARGEST_GROWTH * dataSize;
    return size <= excused
        ? error / (1 + size)
        : (error + Tolerances.UNIT_ROUNDOFF * size) / (1 + excused);
  }

  /** The largest entry of a vector that is measured as the costs are, in both units. */
  private record Size(double given, double natural) {
    Size or(Size other) {
      return new Size(Math.max(given, other.given), Math.max(natural, other.natural));
    }
  }

  private Size sizeOf(double[] gradient) {
    double given = largest(gradient);
    return new Size(given, unscaledColumns ? weight * given : naturalSize(gradient));
  }

  private double naturalSize(double[] gradient) {
    return weight * Vectors.maxAbsProduct(n, gradient, 0, units, 0);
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
