package io.qpivot.internal.verify;

import io.qpivot.result.InfeasibilityCertificate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Completes row multipliers y to a Farkas certificate: the sums are A'y, and z is their opposite.
 */
final class Farkas extends Cancellation {
  private final OriginalData data;
  private final Units units;

  private Farkas(OriginalData data, Units units) {
    super(data.variables);
    this.data = data;
    this.units = units;
  }

  /** Returns the certificate, or null if these multipliers prove nothing. */
  static @Nullable InfeasibilityCertificate complete(
      OriginalData data, Units units, double[] rowDuals) {
    Farkas farkas = new Farkas(data, units);
    int n = data.variables;
    double[] backed = new double[data.rowCount];
    double largest = 0;
    for (int i = 0; i < backed.length; i++) {
      backed[i] = Double.isFinite(farkas.limit(n + i, rowDuals[i])) ? rowDuals[i] : 0;
      largest = Math.max(largest, Math.abs(backed[i]) * data.rows.largestInRow(i));
    }
    double unit = largest > 0 ? largest : 1;
    Arrays.setAll(backed, i -> backed[i] / unit);
    for (double[] y : trimmed(backed, i -> units.unit(n + i))) {
      if (farkas.refine(y, kept -> farkas.contradicts(kept, Tolerances.REFINABLE))
          && farkas.contradicts(y, Tolerances.CERTIFICATE)) {
        double[] z = new double[n];
        // Rounding must not put an innocent bound into the conflict.
        Arrays.setAll(z, j -> farkas.isWithin(j, Tolerances.CANCELLED) ? 0 : -farkas.sums[j]);
        return new InfeasibilityCertificate(y, z);
      }
    }
    return null;
  }

  private boolean isWithin(int column, double share) {
    return Math.abs(sums[column]) <= share * sizes[column];
  }

  /**
   * Whether the priced limits add up to more than 0, if sums this small are taken to cancel. What
   * is left of those must not make up for it at a point as large as the limits are.
   */
  private boolean contradicts(double[] y, double cancelled) {
    int n = data.variables;
    double contradiction = 0;
    double terms = 0;
    double leftOver = 0;
    double largestLimit = 0;
    for (int i = 0; i < n + y.length; i++) {
      double dual = i < n ? -sums[i] : y[i - n];
      double term = dual * limit(i, dual);
      boolean excused = i < n && term < 0 && isWithin(i, cancelled);
      if (Double.isFinite(term) && !(i < n && (excused || cancels(i)))) {
        contradiction += term;
        terms += Math.abs(term);
        largestLimit =
            Math.max(largestLimit, dual == 0 ? 0 : Math.abs(limit(i, dual)) / units.unit(i));
      } else if (i < n && cancels(i)) {
        leftOver += Math.abs(dual) * units.unit(i);
      }
    }
    return contradiction
        > Tolerances.CANCELLED * terms + Tolerances.BEYOND_LIMITS * leftOver * largestLimit;
  }

  private double limit(int index, double dual) {
    return dual > 0 ? data.lower(index) : data.upper(index);
  }

  @Override
  boolean allows(int column, double sign) {
    return Double.isFinite(limit(column, -sign));
  }

  @Override
  void evaluate(double[] y) {
    data.rows.multiplyTransposedAccurately(y, sums, sizes);
  }

  @Override
  double[] multiply(double[] y) {
    double[] product = new double[data.variables];
    data.rows.addTransposed(y, 0, product);
    return product;
  }

  @Override
  double[] multiplyTransposed(double[] weights) {
    double[] product = new double[data.rowCount];
    data.rows.multiply(weights, product, 0);
    return product;
  }
}
