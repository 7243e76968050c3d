package io.qpivot.internal.verify;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.Problem;
import java.util.Arrays;

/**
 * Minimise |Xb - y| within the bounds and rows of a problem whose objective is not read. Its
 * optimum solves the augmented system r = y - Xb and X'r + A'u + z = 0, in which X is never
 * squared.
 */
public record FitProblem(RowMatrix design, double[] observed, Problem limits) {
  /** Sums, and the sizes of their terms. */
  public record Sums(double[] values, double[] sizes) {}

  /** The relative change of a column of X that the rounding of a QR factorisation can cause. */
  public double rounding() {
    return Tolerances.UNIT_ROUNDOFF * (16 + 4 * Math.sqrt(design.rows() + design.columns()));
  }

  /** The length of each column of X, which is the unit of its coefficient. */
  public double[] columnNorms() {
    double[] norms = new double[design.columns()];
    for (int i = 0; i < design.rows(); i++) {
      for (int p = design.start(i), end = design.start(i + 1); p < end; p++) {
        norms[design.columnAt(i, p)] += design.valueAt(p) * design.valueAt(p);
      }
    }
    Arrays.setAll(norms, j -> Math.sqrt(norms[j]));
    return norms;
  }

  /** Returns y - Xb. */
  public Sums residuals(double[] b) {
    return shortfalls(design, observed, b);
  }

  /** Returns what the rows of a matrix times b lack of their targets. */
  public static Sums shortfalls(RowMatrix matrix, double[] targets, double[] b) {
    double[] values = new double[targets.length];
    double[] sizes = new double[targets.length];
    matrix.multiplyWithSizes(b, values, sizes);
    for (int i = 0; i < targets.length; i++) {
      values[i] = targets[i] - values[i];
      sizes[i] += Math.abs(targets[i]);
    }
    return new Sums(values, sizes);
  }

  /** Returns X'r + A'u. An entry of r counts as no smaller than one rounding of its own terms. */
  public Sums pulls(Sums residuals, double[] rowDuals) {
    double[] weights = new double[observed.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.abs(residuals.values[i]) + Tolerances.UNIT_ROUNDOFF * residuals.sizes[i];
    }
    double[] values = new double[design.columns()];
    double[] sizes = new double[values.length];
    design.addTransposedWithSizes(weights, new double[values.length], sizes);
    design.addTransposed(residuals.values, 0, values);
    Storage.of(limits.rows()).addTransposedWithSizes(rowDuals, values, sizes);
    return new Sums(values, sizes);
  }
}
