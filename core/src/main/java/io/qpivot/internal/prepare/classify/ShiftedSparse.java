package io.qpivot.internal.prepare.classify;

import io.qpivot.internal.linalg.ldl.SparseLdl;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/** Tries a sparse Cholesky factorisation of a block of a symmetric matrix, scaled and shifted. */
final class ShiftedSparse {
  private ShiftedSparse() {}

  /** Whether {@code scale} times the block, plus {@code shift} times the identity, is definite. */
  static boolean isDefinite(
      RowMatrix entries, IndexSet block, double scale, double shift, DenseKernels kernels) {
    int order = block.size();
    int room = order;
    for (int slot = 0; slot < order; slot++) {
      room += entries.start(block.get(slot) + 1) - entries.start(block.get(slot));
    }
    int[] starts = new int[order + 1];
    int[] rows = new int[room];
    double[] values = new double[room];
    int count = 0;
    for (int slot = 0; slot < order; slot++) {
      int index = block.get(slot);
      for (int p = entries.start(index); p < entries.start(index + 1); p++) {
        int other = block.slotOf(entries.columnAt(index, p));
        if (other >= 0 && other < slot) {
          rows[count] = other;
          values[count++] = scale * entries.valueAt(p);
        }
      }
      rows[count] = slot;
      values[count++] = scale * entries.get(index, index) + shift;
      starts[slot + 1] = count;
    }
    boolean[] positive = new boolean[order];
    Arrays.fill(positive, true);
    SparseLdl ldl =
        new SparseLdl(order, starts, Arrays.copyOf(rows, count), positive, kernels, null);
    return ldl.factor(Arrays.copyOf(values, count), 0, Double.MAX_VALUE) == 0;
  }
}
