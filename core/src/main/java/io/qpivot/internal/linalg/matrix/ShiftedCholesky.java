package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import org.jspecify.annotations.Nullable;

/** Factors M + shift I as R'R, or finds the direction d with d'Md <= -shift d'd that forbids it. */
public record ShiftedCholesky(int order, double[] factor, double @Nullable [] negativeDirection) {

  /** Leaves the symmetric matrix unchanged. The direction is null if the factor exists. */
  public static ShiftedCholesky of(int order, double[] matrix, double shift, Watch watch) {
    double[] factor = Heap.doubles(matrix.length);
    for (int j = 0; j < order; j++) {
      watch.spend((long) j * j);
      double[] column = new double[order];
      System.arraycopy(matrix, j * order, column, 0, j);
      Vectors.solveUpperTransposed(j, factor, 0, order, column, 0);
      double pivot = matrix[j * order + j] + shift - Vectors.dot(j, column, 0, column, 0);
      if (pivot > 0) {
        column[j] = Math.sqrt(pivot);
        System.arraycopy(column, 0, factor, j * order, j + 1);
      } else {
        Vectors.solveUpper(j, factor, 0, order, column, 0);
        column[j] = -1;
        return new ShiftedCholesky(order, factor, column);
      }
    }
    return new ShiftedCholesky(order, factor, null);
  }

  /** Overwrites b with the solution; the factor must exist. */
  void solve(double[] b) {
    Vectors.solveUpperTransposed(order, factor, 0, order, b, 0);
    Vectors.solveUpper(order, factor, 0, order, b, 0);
  }
}
