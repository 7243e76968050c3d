package io.qpivot.internal.verify;

/** Checks answers to w = Mz + q, w &ge; 0, z &ge; 0, w'z = 0 on the user's own data. */
public final class LcpVerifier {

  private final double[][] matrix;
  private final double[] q;

  /** Keeps M and q, which must not change. */
  public LcpVerifier(double[][] matrix, double[] q) {
    this.matrix = matrix;
    this.q = q;
  }

  /** Returns Mz + q. */
  public double[] slacks(double[] z) {
    double[] w = q.clone();
    for (int i = 0; i < w.length; i++) {
      for (int j = 0; j < w.length; j++) {
        w[i] += matrix[i][j] * z[j];
      }
    }
    return w;
  }

  /** The largest w that is negative, or not zero beside a positive z, relative to its terms. */
  public double residual(double[] z) {
    double[] w = slacks(z);
    double data = 0;
    for (double entry : q) {
      data = Math.max(data, Math.abs(entry));
    }
    double worst = 0;
    for (int i = 0; i < w.length; i++) {
      double size = Math.abs(q[i]);
      for (int j = 0; j < w.length; j++) {
        size += Math.abs(matrix[i][j] * z[j]);
      }
      double error = z[i] > 0 ? Math.abs(w[i]) : Math.max(0, -w[i]);
      if (!(z[i] >= 0 && Double.isFinite(size))) {
        return Double.POSITIVE_INFINITY;
      }
      if (size > Tolerances.LARGEST_GROWTH * data) {
        // Rounding in terms this large may hide an error.
        error += z[i] > 0 || w[i] < Math.ulp(size) ? Math.ulp(size) : 0;
      }
      worst =
          Math.max(
              worst, error == 0 ? 0 : error / Math.min(size, Tolerances.LARGEST_GROWTH * data));
    }
    return worst;
  }

  /** Whether y &ge; 0, M'y &le; 0 and q'y &lt; 0, so that no z &ge; 0 has Mz + q &ge; 0. */
  public boolean provesInfeasible(double[] y) {
    double contradiction = 0;
    double terms = 0;
    for (int j = 0; j < y.length; j++) {
      double sum = 0;
      double size = 0;
      for (int i = 0; i < y.length; i++) {
        sum += y[i] * matrix[i][j];
        size += Math.abs(y[i] * matrix[i][j]);
      }
      if (!(y[j] >= 0 && sum <= Tolerances.LCP_CANCELLED * size && Double.isFinite(size))) {
        return false;
      }
      contradiction -= y[j] * q[j];
      terms += Math.abs(y[j] * q[j]);
    }
    return contradiction > Tolerances.LCP_CONTRADICTION * terms;
  }

  /** Returns a vector without its entries below a share of the largest, which may be rounding. */
  public static double[] without(double share, double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, value);
    }
    double[] kept = values.clone();
    for (int j = 0; j < kept.length; j++) {
      kept[j] = kept[j] < share * largest ? 0 : kept[j];
    }
    return kept;
  }
}
