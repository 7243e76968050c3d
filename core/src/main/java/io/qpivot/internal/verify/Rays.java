package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Scratch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a direction d stays within the limits for ever and improves the objective. The sums
 * are Pd and then Ad. A convex objective falls without end only where Pd is zero.
 */
final class Rays extends Cancellation {
  private final OriginalData data;
  private final int n;
  private final boolean flat;

  private Rays(OriginalData data, boolean flat) {
    super(data.variables + data.rowCount);
    this.data = data;
    this.flat = flat;
    n = data.variables;
  }

  /** Returns the ray with its largest entry at 1, or null if it proves nothing from x. */
  static double @Nullable [] normalise(
      OriginalData data, Units units, double[] x, double[] direction, boolean mayCurveDown) {
    double[] open = new double[data.variables];
    Arrays.setAll(
        open,
        j -> Double.isFinite(direction[j] < 0 ? data.lower[j] : data.upper[j]) ? 0 : direction[j]);
    double[] ray = mayCurveDown ? new Rays(data, false).find(units, x, open) : null;
    return ray != null ? ray : new Rays(data, true).find(units, x, open);
  }

  private double @Nullable [] find(Units units, double[] x, double[] open) {
    for (double[] ray : trimmed(open, j -> 1 / units.unit(j))) {
      if (refine(ray, kept -> improves(x, kept))) {
        double largest = Vectors.maxAbs(n, ray, 0);
        Arrays.setAll(ray, j -> ray[j] / largest);
        return ray;
      }
    }
    return null;
  }

  private boolean improves(double[] x, double[] ray) {
    double curvature = 0;
    double curvatureSize = 0;
    double slope = 0;
    double slopeSize = 0;
    for (int j = 0; j < n; j++) {
      curvature += data.sense * ray[j] * sums[j];
      curvatureSize += Math.abs(ray[j]) * sizes[j];
      slope += data.sense * data.costs[j] * ray[j];
      slopeSize += Math.abs(data.costs[j] * ray[j]);
      if (!flat) {
        slope += data.sense * x[j] * sums[j];
        slopeSize += Math.abs(x[j]) * sizes[j];
      }
    }
    if (flat) {
      return slope < -Tolerances.CANCELLED * slopeSize;
    }
    // Curvature is a square: one at rounding leaves d, and so the slope, only half their digits.
    return curvature < -Tolerances.CURVED * curvatureSize
        || (curvature <= Tolerances.CERTIFICATE * curvatureSize
            && slope < -Math.sqrt(Tolerances.CERTIFICATE) * slopeSize);
  }

  @Override
  boolean allows(int index, double sign) {
    return index < n ? !flat : Double.isInfinite(sign < 0 ? data.lower(index) : data.upper(index));
  }

  @Override
  void evaluate(double[] ray) {
    data.rows.multiplyAccurately(ray, sums, sizes);
    System.arraycopy(sums, 0, sums, n, data.rowCount);
    System.arraycopy(sizes, 0, sizes, n, data.rowCount);
    data.hessian.multiplyAccurately(ray, sums, sizes);
  }

  @Override
  double[] multiply(double[] ray) {
    double[] product = new double[sums.length];
    data.hessian.multiply(ray, product, new Scratch());
    data.rows.multiply(ray, product, n);
    return product;
  }

  @Override
  double[] multiplyTransposed(double[] weights) {
    double[] product = new double[n];
    data.hessian.multiply(Arrays.copyOf(weights, n), product, new Scratch());
    data.rows.addTransposed(weights, n, product);
    return product;
  }
}
