package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The cells of a block that the diagonal or any matrix of the problem fills. S, its step and its
 * residual are zero elsewhere, so products with them skip the rest when that pays.
 */
final class Pattern {
  /** A blocked product does about this many operations in the time of one on single columns. */
  private static final int BLOCKED_ADVANTAGE = 6;

  private final int order;
  private final DenseKernels kernels;
  private final boolean sparse;
  private final int[] starts;
  private final int[] rows;

  Pattern(BlockData data, DenseKernels kernels) {
    this.kernels = kernels;
    order = data.order;
    BitSet filled = new BitSet(data.length());
    for (int i = 0; i < order; i++) {
      filled.set(data.cell(i, i));
    }
    for (int k = 0; k < data.cells.length; k++) {
      filled.set(data.cells[k]);
      filled.set(data.cell(data.columns[k], data.rows[k]));
    }
    sparse = filled.cardinality() < data.length() / BLOCKED_ADVANTAGE;
    starts = new int[order + 1];
    rows = new int[sparse ? filled.cardinality() : 0];
    for (int k = 0, cell = -1; k < rows.length; k++) {
      cell = filled.nextSetBit(cell + 1);
      rows[k] = cell % order;
      starts[cell / order + 1] = k + 1;
    }
  }

  /** Adds A B to C, where B lies in the pattern. */
  void addProduct(double[] a, double[] b, double[] c) {
    if (!sparse) {
      Squares.addProduct(kernels, order, a, b, c);
      return;
    }
    for (int j = 0; j < order; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        Vectors.addScaled(order, b[rows[k] + j * order], a, rows[k] * order, c, j * order);
      }
    }
  }

  /** Writes B v, where B lies in the pattern. */
  void multiply(double[] b, double[] v, double[] into) {
    for (int j = 0; j < order; j++) {
      double sum = sparse ? 0 : Vectors.dot(order, b, j * order, v, 0);
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        sum += b[rows[k] + j * order] * v[rows[k]];
      }
      into[j] = sum;
    }
  }

  /** Writes A B + (A B)' at least in the upper cells of the pattern. */
  void sampleProduct(double[] a, double[] b, double[] into, double[] work) {
    if (!sparse) {
      Arrays.fill(into, 0);
      Squares.addProduct(kernels, order, a, b, into);
      Squares.addTranspose(order, 1, into);
      return;
    }
    Squares.transpose(order, order, a, work);
    for (int j = 0; j < order; j++) {
      for (int k = starts[j]; k < starts[j + 1] && rows[k] <= j; k++) {
        int i = rows[k];
        into[i + j * order] =
            Vectors.dot(order, work, i * order, b, j * order)
                + Vectors.dot(order, work, j * order, b, i * order);
      }
    }
  }
}
