package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Scratch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The terms of each row and each column at one point, and what each of them may miss by: the
 * tolerance of what is left after they cancel, or a far smaller share of the terms themselves. That
 * is the backward error of Oettli and Prager (1964). No size is borrowed from elsewhere.
 */
final class Balances {
  // Px and A'y, the sizes of their terms and of those of Ax, and Px + q - A'y - z.
  final double[] pull;
  final double[] push;
  final double[] pullSizes;
  final double[] pushSizes;
  final double[] rowSizes;
  final double[] errors;
  final double tolerance;

  OriginalData data;
  double[] x = {};
  double[] y = {};
  double[] z = {};
  double[] rowValues = {};

  private final Units units;
  private final double shareOfTerms;
  private final Scratch scratch = new Scratch();

  /** What the fixed variables add to each row. It belongs with the limits. */
  private final double[] fixedParts;

  private @Nullable Reach reach;
  private boolean reachIsMeasured;

  Balances(OriginalData data, Units units, double tolerance) {
    this.data = data;
    this.units = units;
    this.tolerance = tolerance;
    shareOfTerms = Math.min(1, Math.max(Tolerances.SHARE_OF_TERMS, Tolerances.SUM / tolerance));
    int n = data.variables;
    pull = new double[n];
    push = new double[n];
    pullSizes = new double[n];
    pushSizes = new double[n];
    errors = new double[n];
    rowSizes = new double[data.rowCount];
    fixedParts = new double[data.rowCount];
    for (int j = 0; j < n; j++) {
      errors[j] = data.lower[j] == data.upper[j] ? data.lower[j] : 0;
    }
    if (Vectors.maxAbs(n, errors, 0) > 0) {
      data.rows.multiply(errors, fixedParts, 0);
    }
  }

  /** Adds up the terms at a point of a problem that differs from the first only in its costs. */
  void load(OriginalData data, double[] x, double[] y, double[] z) {
    this.data = data;
    this.x = x;
    this.y = y;
    this.z = z;
    reachIsMeasured = false;
    rowValues = new double[y.length];
    data.hessian.multiplyWithSizes(x, pull, pullSizes, scratch);
    data.rows.multiplyWithSizes(x, rowValues, rowSizes);
    Arrays.fill(push, 0);
    Arrays.fill(pushSizes, 0);
    data.rows.addTransposedWithSizes(y, push, pushSizes);
    findErrors();
  }

  /** Adds up Px again with care. The quick product of a factored Hessian understates its terms. */
  void sharpen() {
    data.hessian.multiplyAccurately(x, pull, pullSizes);
    findErrors();
  }

  private void findErrors() {
    double[] costs = data.costs;
    for (int j = 0; j < errors.length; j++) {
      errors[j] = pull[j] + costs[j] - push[j] - z[j];
    }
  }

  /** The value of a variable, or of row i at index n + i. */
  double value(int index) {
    return index < x.length ? x[index] : rowValues[index - x.length];
  }

  double dual(int index) {
    return index < x.length ? z[index] : y[index - x.length];
  }

  /** The limit that the sign of a dual names. */
  double pricedLimit(int index) {
    return data.sense * dual(index) > 0 ? data.lower(index) : data.upper(index);
  }

  /** How far a variable or row lies beyond its limits, as a share of its own size. */
  double violation(int index) {
    double value = value(index);
    double lower = data.lower(index);
    double upper = data.upper(index);
    return Math.max(share(index, lower, lower - value), share(index, upper, value - upper));
  }

  /** How far it lies from the limit that its dual prices, in the same measure. */
  double pricedSlack(int index) {
    if (dual(index) == 0) {
      return 0;
    }
    double limit = pricedLimit(index);
    return Double.isFinite(limit) ? share(index, limit, Math.abs(value(index) - limit)) : 1;
  }

  private double share(int index, double limit, double error) {
    int row = index - x.length;
    if (row < 0) {
      return error <= 0 ? 0 : Math.min(1, error / Math.abs(limit));
    }
    double net = Math.min(Math.abs(limit), Math.abs(limit - fixedParts[row]));
    return share(index, error, net, rowSizes[row]);
  }

  /** Terms that dwarf all the data excuse nothing, and their rounding may hide an error. */
  private double share(int index, double error, double net, double terms) {
    double worst = error + Tolerances.UNIT_ROUNDOFF * terms;
    if (worst <= 0) {
      return 0;
    }
    if (terms <= net || Math.abs(error) + Tolerances.SUM * terms <= tolerance * net) {
      return Math.min(1, Math.max(0, error) / net);
    }
    double explained = index < x.length ? reach().ofDual(index) : reach().ofValue(index);
    double excuse =
        Math.max(shareOfTerms * terms, Math.min(terms, Tolerances.SUM / tolerance * explained));
    double most = Tolerances.LARGEST_GROWTH * explained;
    return Math.min(
        1, (excuse > most ? worst : Math.max(0, error)) / Math.max(net, Math.min(excuse, most)));
  }

  /** The error of a column as a share of its own size. */
  double imbalance(int column) {
    double terms = pullSizes[column] + pushSizes[column];
    return share(column, Math.abs(errors[column]), netSize(column), terms);
  }

  /** Whether the terms of Px cancel so far that they, and not the gradient, set a column's size. */
  boolean isSwamped(int column) {
    return shareOfTerms * pullSizes[column] > netSize(column);
  }

  private double netSize(int j) {
    return Math.max(
        Math.max(Math.abs(data.costs[j]), Math.abs(pull[j])),
        Math.max(Math.abs(push[j]), Math.abs(z[j])));
  }

  Reach reach() {
    reach = reach == null ? new Reach(data, units) : reach;
    if (!reachIsMeasured) {
      reach.measure(this);
      reachIsMeasured = true;
    }
    return reach;
  }
}
