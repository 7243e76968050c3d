package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * Newton's system with the variables eliminated, for a diagonal P and dense rows: one Gram product
 * and one Cholesky factorisation of A(P + D)⁻¹A' + E. It is as coarse as {@link NormalEquations}.
 */
final class RowEquations implements NewtonSystem {
  private final ScaledMatrices matrices;
  private final DenseKernels kernels;
  private final int n;
  private final int m;
  private final double[] factor;
  private final double[] inverseRoots;

  /** The rows times those. */
  private final double[] weighted;

  RowEquations(ScaledMatrices matrices, DenseKernels kernels) {
    this.matrices = matrices;
    this.kernels = kernels;
    n = matrices.variables();
    m = matrices.rows().rows();
    factor = Heap.doubles((long) m * m);
    weighted = Heap.doubles((long) m * n);
    inverseRoots = new double[n];
  }

  @Override
  public double solvesPerFactor() {
    return m / 80.0;
  }

  @Override
  public boolean factor(double[] diagonal, double primalShift, double dualShift) {
    for (int j = 0; j < n; j++) {
      double shift = Tolerances.NORMAL_SHIFT_GROWTH * primalShift;
      inverseRoots[j] = 1 / Math.sqrt(matrices.diagonal(j) + diagonal[j] + shift);
    }
    Arrays.fill(factor, 0);
    for (int i = 0; i < m; i++) {
      matrices.rows().copyRow(i, n, weighted, i * n);
      Vectors.multiplyEach(n, 1, inverseRoots, 0, weighted, i * n);
      factor[i * m + i] = diagonal[n + i] + Tolerances.NORMAL_SHIFT_GROWTH * dualShift;
    }
    kernels.addGram(m, n, 1, weighted, 0, n, factor, 0, m);
    return kernels.cholesky(m, factor, 0, m);
  }

  @Override
  public void solveRoughly(double[] b) {
    Vectors.multiplyEach(n, -1, inverseRoots, 0, b, 0);
    for (int i = 0; i < m; i++) {
      b[n + i] = -Vectors.dot(n, weighted, i * n, b, 0) - b[n + i];
    }
    Vectors.solveUpperTransposed(m, factor, 0, m, b, n);
    Vectors.solveUpper(m, factor, 0, m, b, n);
    Vectors.addColumns(n, m, weighted, 0, n, b, n, b, 0);
    Vectors.multiplyEach(n, -1, inverseRoots, 0, b, 0);
  }
}
