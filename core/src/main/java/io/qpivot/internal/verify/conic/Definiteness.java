package io.qpivot.internal.verify.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.dense.StoppableKernels;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.support.Watch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/** Measures how far a block's value is from being semidefinite. */
final class Definiteness {
  private final StoppableKernels kernels;
  private final Watch watch;

  Definiteness(DenseKernels kernels, Budget budget) {
    this.kernels = new StoppableKernels(kernels);
    this.kernels.watch(budget);
    watch = new Watch(budget);
  }

  /**
   * The least t for which the value plus t diag(sizes) is semidefinite, and at most 1. A row of
   * size 0 must be zero. The value is divided by the sizes in place. Once the budget is spent, a
   * large block only gets an upper bound.
   */
  double deficit(BlockData data, double[] value, double[] sizes) {
    data.divideBothSides(sizes, value);
    double gershgorin = 0;
    for (int j = 0; j < data.order; j++) {
      double whole = 0;
      for (int i = data.firstRow(j); i < data.endRow(j); i++) {
        whole += Math.abs(value[data.cell(i, j)]);
      }
      if (!Double.isFinite(whole + sizes[j]) || (sizes[j] == 0 && whole > 0)) {
        return 1;
      }
      double diagonal = value[data.cell(j, j)];
      gershgorin = Math.max(gershgorin, whole - Math.abs(diagonal) - diagonal);
      value[data.cell(j, j)] = whole == 0 ? Double.MIN_NORMAL : diagonal;
    }
    try {
      return Math.min(
          1, gershgorin == 0 || data.diagonal ? gershgorin : belowZero(data.order, value));
    } catch (Stopped stopped) {
      return Math.min(1, gershgorin);
    }
  }

  private double belowZero(int order, double[] matrix) {
    return kernels.cholesky(order, matrix.clone(), 0, order)
        ? 0
        : Math.max(0, -SymmetricEigen.valuesOf(order, matrix, watch)[0]);
  }

  /** The deficit of a value, which is left unchanged, against its own diagonal. */
  double ownDeficit(BlockData data, double[] value) {
    return deficit(
        data, value.clone(), Arrays.stream(data.diagonalOf(value)).map(Math::abs).toArray());
  }
}
