package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.verify.FitProblem.Sums;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import java.util.Arrays;

/**
 * Checks a least-squares fit on X itself. A small gradient proves nothing where columns are nearly
 * dependent, so the proof is a residual vector r that meets the augmented system to rounding, row
 * by row and column by column. Then b is the exact fit to data that differ from the given ones by a
 * few roundings, which is what a QR solve promises (Björck, 1991).
 */
public final class FitVerifier {
  /** A proof may be off by this multiple of {@link FitProblem#rounding}. */
  private static final double ROUNDINGS = 4;

  private final FitProblem fit;
  private final OriginalData data;
  private final double tolerance;
  private final double rounding;

  public FitVerifier(FitProblem fit, double tolerance) {
    this.fit = fit;
    this.tolerance = tolerance;
    data = new OriginalData(fit.limits());
    rounding = ROUNDINGS * fit.rounding();
  }

  /** Returns OPTIMAL if a residual vector and row duals prove b so, and else INACCURATE. */
  public Verdict judge(double[] b, double[] residuals, double[] rowDuals) {
    Sums actual = fit.residuals(b);
    Sums pulls = fit.pulls(new Sums(residuals, actual.sizes()), rowDuals);
    double[] boundDuals = new double[b.length];
    double dual = underflows(residuals) ? 1 : 0;
    for (int j = 0; j < b.length; j++) {
      double needed = 0 - pulls.values()[j];
      boundDuals[j] = b[j] == (needed > 0 ? data.lower[j] : data.upper[j]) ? needed : 0;
      dual = Math.max(dual, share(needed - boundDuals[j], pulls.sizes()[j]));
    }
    double misfit = 0;
    double quadratic = 0;
    double linear = 0;
    for (int i = 0; i < residuals.length; i++) {
      double error = actual.values()[i] - residuals[i];
      dual = Math.max(dual, share(error, actual.sizes()[i]));
      misfit += error * error;
      double fitted = fit.observed()[i] - actual.values()[i];
      quadratic += fitted * fitted;
      linear -= fitted * fit.observed()[i];
    }
    double[] rowValues = new double[data.rowCount];
    double[] rowSizes = new double[data.rowCount];
    data.rows.multiplyAccurately(b, rowValues, rowSizes);
    Residuals found =
        new Residuals(
            violation(b, rowValues, rowSizes),
            dual,
            Math.max(gap(misfit, quadratic), pricedSlack(rowDuals, rowValues, rowSizes)));
    Evaluation evaluation =
        new Evaluation(
            b,
            Support.all(b.length),
            rowValues,
            rowDuals,
            boundDuals,
            () -> data.activities(b, rowValues, rowDuals, boundDuals),
            quadratic,
            quadratic / 2 + linear,
            found,
            found);
    if (dual <= rounding && found.largest() <= tolerance && Double.isFinite(quadratic)) {
      return new Verdict(Status.OPTIMAL, "", evaluation, null, null);
    }
    String reason =
        "rounding errors kept the fit from being proven; columns or rows may be nearly dependent";
    return new Verdict(Status.INACCURATE, reason, evaluation, null, null);
  }

  /** Products that vanish below the range of a double would look like a zero gradient. */
  private static boolean underflows(double[] residuals) {
    double largest = Vectors.maxAbs(residuals);
    return largest > 0 && largest * largest < Double.MIN_NORMAL;
  }

  private double violation(double[] b, double[] rowValues, double[] rowSizes) {
    double worst = 0;
    for (int j = 0; j < b.length; j++) {
      double nearest = Math.max(data.lower[j], Math.min(data.upper[j], b[j]));
      worst = Math.max(worst, data.lower[j] > data.upper[j] ? 1 : distance(b[j], nearest, 0));
    }
    for (int i = 0; i < rowValues.length; i++) {
      double nearest = Math.max(data.rowLower[i], Math.min(data.rowUpper[i], rowValues[i]));
      boolean crossed = data.rowLower[i] > data.rowUpper[i];
      worst = Math.max(worst, crossed ? 1 : distance(rowValues[i], nearest, rowSizes[i]));
    }
    return worst;
  }

  private double pricedSlack(double[] rowDuals, double[] rowValues, double[] rowSizes) {
    double worst = 0;
    for (int i = 0; i < rowDuals.length; i++) {
      if (rowDuals[i] != 0) {
        double limit = rowDuals[i] > 0 ? data.rowLower[i] : data.rowUpper[i];
        worst = Math.max(worst, distance(rowValues[i], limit, rowSizes[i]));
      }
    }
    return worst;
  }

  /** Terms that cancel excuse their rounding, and no more. */
  private double distance(double value, double limit, double terms) {
    return share(value - limit, Math.abs(limit) + Math.min(1, rounding / tolerance) * terms);
  }

  /**
   * The misfit over the squared length of y, of Xb, or of the largest term of Xb that a limit
   * forces. Coefficients that have drifted so far that their rounding spoils the fit excuse
   * nothing.
   */
  private double gap(double misfit, double quadratic) {
    double gap = share(misfit, Math.max(quadratic, Vectors.dot(fit.observed(), fit.observed())));
    return gap <= tolerance ? gap : Math.min(gap, share(misfit, Math.pow(largestForcedTerm(), 2)));
  }

  private double largestForcedTerm() {
    double[] norms = fit.columnNorms();
    double forced = 0;
    for (int j = 0; j < norms.length; j++) {
      forced = Math.max(forced, Math.max(0, Math.max(data.lower[j], -data.upper[j])) * norms[j]);
    }
    double[] units = Arrays.stream(norms).map(norm -> norm > 0 ? 1 / norm : 0).toArray();
    for (int i = 0; i < data.rowCount; i++) {
      double reach = data.rows.largestInRow(i, units);
      forced =
          Math.max(forced, reach > 0 ? Math.max(data.rowLower[i], -data.rowUpper[i]) / reach : 0);
    }
    return forced;
  }

  private static double share(double error, double size) {
    double share = error == 0 ? 0 : Math.abs(error) / size;
    return share < 1 && size < Double.POSITIVE_INFINITY ? share : 1;
  }
}
