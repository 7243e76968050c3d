package io.qpivot.internal.convex.fit;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.CompensatedSums;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.FitProblem;
import io.qpivot.internal.verify.FitProblem.Sums;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The best point of a face, by iterative refinement of the augmented system (Björck, 1967). Short
 * steps update the residuals, which so belong to the point before it is rounded. That rounding
 * alone would decide the signs of the duals where columns are nearly dependent.
 */
final class FaceOptimum {
  private static final int MOST_PASSES = 20;

  final double[] b;
  double[] rowDuals;
  Sums residuals;
  Sums pulls;
  private final FitProblem fit;
  private final Columns columns;
  private final Face face;
  private final double[] targets;

  /** What the held rows lack of their targets. */
  private Sums lacking;

  /** What b lacks of the point, below its last digit. */
  private final double[] tail;

  /** Whether sums are taken in twice the precision. */
  final boolean careful;

  /** Starts from a point whose held variables are at their bounds. */
  FaceOptimum(FitProblem fit, Columns columns, Face face, double[] start, boolean careful) {
    this.careful = careful || !face.isWellConditioned();
    this.fit = fit;
    this.columns = columns;
    this.face = face;
    b = start.clone();
    tail = new double[b.length];
    rowDuals = new double[face.rows.rows()];
    double[] lower = fit.limits().rowLower();
    double[] upper = fit.limits().rowUpper();
    targets = new double[rowDuals.length];
    Arrays.setAll(
        targets,
        i ->
            face.sides[b.length + i] == 0 ? 0 : face.sides[b.length + i] < 0 ? lower[i] : upper[i]);
    residuals = shortfalls(fit.design(), fit.observed());
    lacking = shortfalls(face.rows, targets);
    pulls = findPulls();
  }

  void refine(Budget budget) {
    double[] step = new double[b.length];
    double lastMove = Double.POSITIVE_INFINITY;
    double lastError = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      budget.poll();
      double[] nextDuals = rowDuals.clone();
      double move = face.correct(pulls.values(), lacking.values(), step, nextDuals);
      double error = worstError();
      boolean refined = error <= Tolerances.REFINED && (!careful || (pass > 1 && move <= noise()));
      // The first passes remove what the start and its missing duals put in.
      boolean stalled = pass > 2 && !(move < lastMove / 2 || error < lastError / 2);
      if (refined || stalled || !Double.isFinite(Vectors.maxAbs(step))) {
        return;
      }
      lastMove = move;
      lastError = error;
      rowDuals = nextDuals;
      take(step);
      pulls = findPulls();
    }
  }

  private Sums shortfalls(RowMatrix matrix, double[] wanted) {
    Sums sums = FitProblem.shortfalls(matrix, wanted, b);
    if (careful) {
      CompensatedSums excess = new CompensatedSums(wanted.length);
      for (int i = 0; i < wanted.length; i++) {
        excess.set(i, -wanted[i]);
        excess.addRow(i, matrix, i, b);
      }
      double[] rest = new double[wanted.length];
      matrix.multiply(tail, rest, 0);
      Arrays.setAll(sums.values(), i -> -excess.get(i) - rest[i]);
    }
    return sums;
  }

  private Sums findPulls() {
    Sums sums = fit.pulls(residuals, rowDuals);
    if (careful) {
      CompensatedSums exact = new CompensatedSums(b.length);
      for (int i = 0; i < fit.observed().length; i++) {
        exact.addMultiple(residuals.values()[i], fit.design(), i);
      }
      for (int i = 0; i < rowDuals.length; i++) {
        exact.addMultiple(rowDuals[i], face.rows, i);
      }
      Arrays.setAll(sums.values(), exact::get);
    }
    return sums;
  }

  /** The largest error of a free column or a held row, as a share of its own terms. */
  private double worstError() {
    double worst = 0;
    for (int k = 0; k < face.sides.length; k++) {
      Sums sums = k < b.length ? pulls : lacking;
      int at = k < b.length ? k : k - b.length;
      if ((face.sides[k] == 0) == (k < b.length) && sums.values()[at] != 0) {
        worst = Math.max(worst, Math.abs(sums.values()[at]) / sums.sizes()[at]);
      }
    }
    return worst;
  }

  /** How far the rounding of the residuals can move Xb. */
  private double noise() {
    double length = Math.sqrt(Vectors.dot(residuals.values(), residuals.values()));
    double terms = Math.sqrt(Vectors.dot(residuals.sizes(), residuals.sizes()));
    return Tolerances.REFINED * (length + Tolerances.REFINED * terms);
  }

  private void take(double[] step) {
    // Noise where a zero belongs would be all that its rows and columns are measured against.
    double noise =
        Math.max(
            Tolerances.CORRECTION_NOISE * columns.largestTerm(step),
            Tolerances.NEGLIGIBLE * columns.largestTerm(b));
    for (int j = 0; j < b.length; j++) {
      if (step[j] != 0
          && columns.norms[j] > 0
          && Math.abs(b[j] + step[j]) * columns.norms[j] < noise) {
        step[j] = -b[j];
        tail[j] = 0;
      }
      double change = tail[j] + step[j];
      double sum = b[j] + change;
      tail[j] = change - (sum - b[j]);
      b[j] = sum;
    }
    if (!(updates(residuals, fit.design(), step) && updates(lacking, face.rows, step))) {
      residuals = shortfalls(fit.design(), fit.observed());
      lacking = shortfalls(face.rows, targets);
    }
  }

  /**
   * Takes a step off some shortfalls, unless it is so long in any row that they must start anew.
   */
  private static boolean updates(Sums sums, RowMatrix matrix, double[] step) {
    double[] changes = new double[matrix.rows()];
    double[] sizes = new double[changes.length];
    matrix.multiplyWithSizes(step, changes, sizes);
    Vectors.addScaled(changes.length, -1, changes, 0, sums.values(), 0);
    return IntStream.range(0, sizes.length)
        .allMatch(i -> sizes[i] <= Tolerances.LONG_STEP * sums.sizes()[i]);
  }

  /** Whether Xb meets every observation but for rounding, so that nothing can improve on it. */
  boolean isExact() {
    double rounding = fit.rounding();
    return IntStream.range(0, residuals.values().length)
        .allMatch(i -> Math.abs(residuals.values()[i]) <= rounding * residuals.sizes()[i]);
  }
}
