package io.qpivot.internal.convex.fit;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.support.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Solves the held rows for one free variable each, by Gauss-Jordan elimination. The pivot is the
 * variable that moves its row most for the least change of Xb (Björck and Golub, 1967).
 */
final class Elimination {
  /** A row that does not depend on those before it, combined with them to give one variable. */
  record Pivot(int variable, double[] coefficients, double[] combination, double[] terms) {}

  final List<Pivot> pivots = new ArrayList<>();

  /**
   * Takes the held rows, of which later ones are dropped first, and the variables that may move.
   */
  Elimination(RowMatrix rows, int[] held, IntPredicate isFree, double[] norms, Budget budget) {
    for (int slot = 0; slot < held.length; slot++) {
      budget.poll();
      int i = held[slot];
      Pivot row =
          new Pivot(
              -1, new double[norms.length], new double[held.length], new double[norms.length]);
      for (int p = rows.start(i); p < rows.start(i + 1); p++) {
        int j = rows.columnAt(i, p);
        row.coefficients[j] = isFree.test(j) ? rows.valueAt(p) : 0;
        row.terms[j] = Math.abs(row.coefficients[j]);
      }
      row.combination[slot] = 1;
      pivots.forEach(earlier -> eliminate(earlier, row));
      admit(row, norms);
    }
  }

  private void admit(Pivot row, double[] norms) {
    int best = -1;
    double most = 0;
    for (int j = 0; j < norms.length; j++) {
      if (Math.abs(row.coefficients[j]) / norms[j] > most) {
        most = Math.abs(row.coefficients[j]) / norms[j];
        best = j;
      }
    }
    if (best < 0) {
      return;
    }
    double divisor = row.coefficients[best];
    Arrays.setAll(row.coefficients, j -> row.coefficients[j] / divisor);
    Arrays.setAll(row.combination, k -> row.combination[k] / divisor);
    Arrays.setAll(row.terms, j -> row.terms[j] / Math.abs(divisor));
    Pivot pivot = new Pivot(best, row.coefficients, row.combination, row.terms);
    pivots.forEach(earlier -> eliminate(pivot, earlier));
    pivots.add(pivot);
  }

  private static void eliminate(Pivot pivot, Pivot row) {
    double weight = -row.coefficients[pivot.variable];
    if (weight == 0) {
      return;
    }
    Vectors.addScaled(row.combination.length, weight, pivot.combination, 0, row.combination, 0);
    for (int j = 0; j < row.terms.length; j++) {
      double added = weight * pivot.coefficients[j];
      double sum = row.coefficients[j] + added;
      row.terms[j] = Math.max(row.terms[j], Math.abs(added));
      row.coefficients[j] = Math.abs(sum) > Tolerances.CANCELLED * row.terms[j] ? sum : 0;
    }
  }
}
