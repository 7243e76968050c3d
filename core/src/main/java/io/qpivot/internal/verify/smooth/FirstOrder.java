package io.qpivot.internal.verify.smooth;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.result.Residuals;

/**
 * The first-order conditions as backward errors, after Oettli and Prager (1964). Each row answers
 * for itself: its distance from a limit is a share of its own terms. So does each column: its slope
 * is a share of the slope's terms, and of what rounding x moves it by. There are no floors, so
 * where all terms vanish the point must be exact.
 *
 * @param rowErrors each row's violation, or if it has a multiplier its distance from that limit
 * @param columnErrors each variable's slope that no bound takes up
 * @param slopeSizes what those slopes are measured against
 */
public record FirstOrder(
    Candidate candidate, double[] rowErrors, double[] columnErrors, double[] slopeSizes) {
  /** The distance from a bound at 0 that counts as none. */
  public static final double ON_THE_EDGE = Tolerances.NEARLY_ZERO;

  /** Measures a point. A multiplier counts only on a limit that is reached within the tolerance. */
  public static FirstOrder at(Point point, double[] multipliers, double tolerance) {
    Program program = point.program();
    double[] x = point.x();
    double[] y = new double[multipliers.length];
    double[] rowErrors = new double[y.length];
    double primal = point.isFinite() ? 0 : Double.POSITIVE_INFINITY;
    double gap = 0;
    for (int i = 0; i < y.length; i++) {
      Jet row = point.rows().get(i);
      double slack = rowShare(row.value() - program.rows().get(i).limitOf(multipliers[i]), row);
      y[i] = slack <= tolerance && Double.isFinite(multipliers[i]) ? multipliers[i] : 0;
      double violation = rowShare(point.violation(i), row);
      rowErrors[i] = multipliers[i] == 0 ? violation : Math.max(violation, slack);
      primal = Math.max(primal, violation);
      gap = Math.max(gap, y[i] == 0 ? 0 : slack);
    }
    double[] slopes = point.reducedGradient(y);
    double[] sizes = point.gradientSizes(y);
    point.addHessian(
        y, (i, j, value) -> sizes[i] += Double.isFinite(value * x[j]) ? Math.abs(value * x[j]) : 0);
    double[] inside = program.clip(x);
    double[] z = new double[x.length];
    double[] columnErrors = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      primal = Math.max(primal, boundShare(x[j], inside[j]));
      double distance = boundShare(x[j], program.boundOf(j, slopes[j]));
      z[j] = distance <= tolerance ? slopes[j] : 0;
      gap = Math.max(gap, z[j] == 0 ? 0 : distance);
      columnErrors[j] = share(slopes[j] - z[j], sizes[j]);
    }
    Residuals residuals = new Residuals(primal, Vectors.maxAbs(columnErrors), gap);
    return new FirstOrder(new Candidate(point, y, z, residuals), rowErrors, columnErrors, sizes);
  }

  /** A difference in a row's value, as a share of the row's terms. */
  static double rowShare(double difference, Jet row) {
    return Math.abs(difference) <= ON_THE_EDGE * row.steepest()
            && row.steepest() < 1 / Math.sqrt(ON_THE_EDGE)
        ? 0
        : share(difference, Math.max(row.size(), Math.abs(row.value())));
  }

  /** The distance of a variable from a bound, as a share of the variable. */
  static double boundShare(double x, double bound) {
    return Math.abs(x - bound) <= ON_THE_EDGE ? 0 : share(x - bound, Math.abs(x));
  }

  /** At most 1, which is also what a size that has overflowed gives. */
  private static double share(double error, double size) {
    return error == 0
        ? 0
        : Math.abs(error) < size && Double.isFinite(size) ? Math.abs(error) / size : 1;
  }
}
