package io.qpivot.internal.convex.textbook;

import org.jspecify.annotations.Nullable;

/** Solves square systems, singular ones too, by Gaussian elimination with complete pivoting. */
final class SingularSystem {
  private SingularSystem() {}

  /**
   * Returns a solution whose undetermined entries are zero, or null if there is none. The rows end
   * in their right sides, and are overwritten.
   */
  static double @Nullable [] solve(double[][] rows) {
    int order = rows.length;
    int[] columns = new int[order];
    double size = 0;
    for (int i = 0; i < order; i++) {
      columns[i] = i;
      size = Math.max(size, Math.abs(rows[i][order]));
    }
    int rank = 0;
    while (rank < order && choosePivot(rows, columns, rank)) {
      for (int i = rank + 1; i < order; i++) {
        double factor = rows[i][columns[rank]] / rows[rank][columns[rank]];
        for (int j = 0; j <= order && factor != 0; j++) {
          rows[i][j] = DenseQp.minus(rows[i][j], factor * rows[rank][j]);
        }
      }
      rank++;
    }
    for (int i = rank; i < order; i++) {
      if (Math.abs(rows[i][order]) > Tolerances.CONSISTENCY * size) {
        return null;
      }
    }
    double[] solution = new double[order];
    for (int k = rank - 1; k >= 0; k--) {
      solution[columns[k]] =
          DenseQp.minus(rows[k][order], DenseQp.dot(solution, rows[k])) / rows[k][columns[k]];
    }
    return solution;
  }

  private static boolean choosePivot(double[][] rows, int[] columns, int step) {
    double largest = Tolerances.RANK_PIVOT;
    int row = -1;
    int slot = -1;
    for (int i = step; i < rows.length; i++) {
      for (int k = step; k < rows.length; k++) {
        if (Math.abs(rows[i][columns[k]]) > largest) {
          largest = Math.abs(rows[i][columns[k]]);
          row = i;
          slot = k;
        }
      }
    }
    if (row < 0) {
      return false;
    }
    double[] chosen = rows[row];
    rows[row] = rows[step];
    rows[step] = chosen;
    int column = columns[slot];
    columns[slot] = columns[step];
    columns[step] = column;
    return true;
  }
}
