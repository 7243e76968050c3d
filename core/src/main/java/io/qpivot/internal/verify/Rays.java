package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Scratch;
import org.jspecify.annotations.Nullable;

/** Checks that a direction stays within the limits for ever and improves the objective. */
final class Rays {

  private Rays() {}

  /** Returns the ray with its largest entry at 1, or null if it proves nothing from x. */
  static double @Nullable [] normalise(
      OriginalData data, double[] x, double[] direction, boolean mayCurveDown) {
    double largest = Vectors.maxAbs(data.variables, direction, 0);
    if (!(largest > 0 && Double.isFinite(largest))) {
      return null;
    }
    for (double cut : Tolerances.CERTIFICATE_CUTS) {
      double[] ray = new double[data.variables];
      double[] trusted = new double[data.variables];
      for (int j = 0; j < ray.length; j++) {
        double entry = direction[j] / largest;
        boolean leaves = Double.isFinite(entry < 0 ? data.lower[j] : data.upper[j]);
        ray[j] = leaves || Math.abs(entry) <= cut ? 0 : entry;
        trusted[j] = Math.abs(ray[j]) > Tolerances.SMALL_RAY_ENTRY ? ray[j] : 0;
      }
      if (Vectors.maxAbs(ray.length, ray, 0) == 1
          && staysWithinRows(data, ray)
          && improves(data, x, ray, mayCurveDown)
          && improves(data, x, trusted, mayCurveDown)) {
        return ray;
      }
    }
    return null;
  }

  private static boolean staysWithinRows(OriginalData data, double[] ray) {
    double[] moves = new double[data.rowCount];
    data.rows.multiply(ray, moves, 0);
    for (int i = 0; i < moves.length; i++) {
      double limit = moves[i] < 0 ? data.rowLower[i] : data.rowUpper[i];
      if (Double.isFinite(limit)
          && !(Math.abs(moves[i]) <= Tolerances.CERTIFICATE_SLACK * data.rowUnit(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean improves(
      OriginalData data, double[] x, double[] ray, boolean mayCurveDown) {
    double[] pull = new double[ray.length];
    double[] sizes = new double[ray.length];
    data.hessian.multiplyWithSizes(ray, pull, sizes, new Scratch());
    double curvature = 0;
    double curvatureSize = 0;
    double slope = 0;
    double slopeSize = 0;
    for (int j = 0; j < ray.length; j++) {
      curvature += data.sense * ray[j] * pull[j];
      curvatureSize += Math.abs(ray[j]) * sizes[j];
      slope += data.sense * (x[j] * pull[j] + data.costs[j] * ray[j]);
      slopeSize += Math.abs(x[j]) * sizes[j] + Math.abs(data.costs[j] * ray[j]);
    }
    return (mayCurveDown && curvature < -Tolerances.CURVED * curvatureSize)
        || (curvature <= Tolerances.CERTIFICATE_SLACK * curvatureSize
            && slope < -Tolerances.CANCELLED * slopeSize);
  }
}
