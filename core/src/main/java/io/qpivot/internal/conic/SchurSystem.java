package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * The equations M dx = r of a step. M turns singular near a degenerate optimum, and is so from the
 * start if the matrices are dependent; its diagonal is then raised by the least share that lets it
 * be factored, and the caller refines.
 */
final class SchurSystem {

  private final int order;
  private final DenseKernels kernels;

  /** The factor above the diagonal, and M below it. */
  private final double[] matrix;

  private final double[] diagonal;
  private double shift;

  SchurSystem(int order, DenseKernels kernels) {
    this.order = order;
    this.kernels = kernels;
    matrix = new double[order * order];
    diagonal = new double[order];
  }

  boolean factor(Cone[] cones, Budget budget) {
    Arrays.fill(matrix, 0);
    for (Cone cone : cones) {
      cone.addSchur(matrix, order, budget);
    }
    for (int j = 0; j < order; j++) {
      diagonal[j] = Math.abs(matrix[j * (order + 1)]);
    }
    Squares.addTranspose(order, 1, matrix);
    shift = shift > Tolerances.LEAST_SHIFT ? shift / 10 : 0;
    while (shift <= Tolerances.LARGEST_SHIFT) {
      budget.poll();
      for (int j = 0; j < order; j++) {
        matrix[j * (order + 1)] = diagonal[j] > 0 ? diagonal[j] * (1 + shift) : 1;
      }
      if (kernels.cholesky(order, matrix, 0, order)) {
        return true;
      }
      restoreUpperTriangle();
      shift = Math.max(Tolerances.LEAST_SHIFT, 10 * shift);
    }
    return false;
  }

  private void restoreUpperTriangle() {
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < j; i++) {
        matrix[i + j * order] = matrix[j + i * order];
      }
    }
  }

  void solve(double[] side) {
    Vectors.solveUpperTransposed(order, matrix, 0, order, side, 0);
    Vectors.solveUpper(order, matrix, 0, order, side, 0);
  }
}
