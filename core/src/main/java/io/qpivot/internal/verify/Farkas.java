package io.qpivot.internal.verify;

import io.qpivot.result.InfeasibilityCertificate;
import org.jspecify.annotations.Nullable;

/** Completes row multipliers to a Farkas certificate, and checks it. */
final class Farkas {

  private Farkas() {}

  /** Returns the certificate, or null if these multipliers prove nothing. */
  static @Nullable InfeasibilityCertificate complete(OriginalData data, double[] rowDuals) {
    double[] units = new double[data.rowCount];
    double[] columnUnits = new double[data.variables];
    double largest = 0;
    for (int i = 0; i < data.rowCount; i++) {
      units[i] = data.rowUnit(i);
      if (Double.isFinite(limit(rowDuals[i], data.rowLower[i], data.rowUpper[i]))) {
        largest = Math.max(largest, Math.abs(rowDuals[i]) * units[i]);
      }
      for (int p = data.rows.start(i); p < data.rows.start(i + 1); p++) {
        int j = data.rows.columnAt(i, p);
        columnUnits[j] = Math.max(columnUnits[j], Math.abs(data.rows.valueAt(p)) / units[i]);
      }
    }
    if (!(largest > 0 && Double.isFinite(largest))) {
      return null;
    }
    for (double cut : Tolerances.CERTIFICATE_CUTS) {
      double[] y = new double[data.rowCount];
      for (int i = 0; i < data.rowCount; i++) {
        boolean kept =
            Math.abs(rowDuals[i]) * units[i] > cut * largest
                && Double.isFinite(limit(rowDuals[i], data.rowLower[i], data.rowUpper[i]));
        y[i] = kept ? rowDuals[i] / largest : 0;
      }
      InfeasibilityCertificate certificate = check(data, y, columnUnits);
      if (certificate != null) {
        return certificate;
      }
    }
    return null;
  }

  private static @Nullable InfeasibilityCertificate check(
      OriginalData data, double[] y, double[] columnUnits) {
    double contradiction = 0;
    double terms = 0;
    for (int i = 0; i < data.rowCount; i++) {
      double term = y[i] == 0 ? 0 : y[i] * limit(y[i], data.rowLower[i], data.rowUpper[i]);
      contradiction += term;
      terms += Math.abs(term);
    }
    double[] z = new double[data.variables];
    double[] sizes = new double[data.variables];
    data.rows.addTransposedWithSizes(y, z, sizes);
    double worstError = 0;
    for (int j = 0; j < data.variables; j++) {
      double needed = -z[j];
      double limit = limit(needed, data.lower[j], data.upper[j]);
      boolean bounded = Double.isFinite(limit);
      // Rounding must not put an innocent bound into the conflict, but its worst effect counts.
      z[j] = bounded && Math.abs(needed) > Tolerances.CANCELLED * sizes[j] ? needed : 0;
      if (bounded) {
        contradiction += z[j] != 0 ? needed * limit : Math.min(0, needed * limit);
        terms += Math.abs(needed * limit);
      }
      double error = Math.abs(needed - z[j]);
      if (!(error <= Tolerances.CERTIFICATE_SLACK * columnUnits[j])) {
        return null;
      }
      worstError = Math.max(worstError, error);
    }
    return contradiction > Tolerances.CANCELLED * terms
            && worstError <= Tolerances.SHARE_OF_CONTRADICTION * contradiction
        ? new InfeasibilityCertificate(y, z)
        : null;
  }

  private static double limit(double dual, double lower, double upper) {
    return dual > 0 ? lower : upper;
  }
}
