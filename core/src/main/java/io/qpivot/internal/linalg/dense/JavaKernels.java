package io.qpivot.internal.linalg.dense;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.kernel.SelfCheck;
import org.jspecify.annotations.Nullable;

/**
 * The pure Java back end. Work too small or too thin to repay packing is done here, a column at a
 * time; the rest goes to {@link BlockedKernels}, which is not even loaded until then.
 */
final class JavaKernels implements DenseKernels {
  static final String NAME = "java";

  private final int threads;
  private @Nullable BlockedKernels blocked;

  JavaKernels(int threads) {
    this.threads = threads;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean cholesky(int order, double[] a, int offset, int stride) {
    if (order >= Crossovers.BLOCKED_ORDER) {
      return blocked().cholesky(order, a, offset, stride);
    }
    for (int j = 0; j < order; j++) {
      int column = offset + j * stride;
      Vectors.solveUpperTransposed(j, a, offset, stride, a, column);
      double pivot = a[column + j] - Vectors.dot(j, a, column, a, column);
      if (!(pivot > 0)) {
        return false;
      }
      a[column + j] = Math.sqrt(pivot);
    }
    return true;
  }

  @Override
  public void solveTransposed(
      int order,
      int count,
      double[] r,
      int rOffset,
      int rStride,
      double[] b,
      int bOffset,
      int bStride) {
    if (repaysPacking(order, count, order)) {
      blocked().solveTransposed(order, count, r, rOffset, rStride, b, bOffset, bStride);
      return;
    }
    for (int j = 0; j < count; j++) {
      Vectors.solveUpperTransposed(order, r, rOffset, rStride, b, bOffset + j * bStride);
    }
  }

  @Override
  public void addGram(
      int order,
      int depth,
      double weight,
      double[] a,
      int aOffset,
      int aStride,
      double[] c,
      int cOffset,
      int cStride) {
    if (repaysPacking(order, order, depth)) {
      blocked().addGram(order, depth, weight, a, aOffset, aStride, c, cOffset, cStride);
      return;
    }
    for (int j = 0; j < order; j++) {
      addProduct(
          true,
          j + 1,
          1,
          depth,
          weight,
          a,
          aOffset,
          aStride,
          a,
          aOffset + j * aStride,
          aStride,
          c,
          cOffset + j * cStride,
          cStride);
    }
  }

  @Override
  public void addProduct(
      boolean transposeA,
      int rows,
      int columns,
      int depth,
      double weight,
      double[] a,
      int aOffset,
      int aStride,
      double[] b,
      int bOffset,
      int bStride,
      double[] c,
      int cOffset,
      int cStride) {
    if (repaysPacking(rows, columns, depth)) {
      blocked()
          .addProduct(
              transposeA,
              rows,
              columns,
              depth,
              weight,
              a,
              aOffset,
              aStride,
              b,
              bOffset,
              bStride,
              c,
              cOffset,
              cStride);
      return;
    }
    for (int j = 0; j < columns; j++) {
      int from = bOffset + j * bStride;
      int to = cOffset + j * cStride;
      if (transposeA) {
        for (int i = 0; i < rows; i++) {
          c[to + i] += weight * Vectors.dot(depth, a, aOffset + i * aStride, b, from);
        }
      } else {
        for (int k = 0; k < depth; k++) {
          Vectors.addScaled(rows, weight * b[from + k], a, aOffset + k * aStride, c, to);
        }
      }
    }
  }

  @Override
  public void close() {
    if (blocked != null) {
      blocked.close();
      blocked = null;
    }
  }

  private static boolean repaysPacking(int rows, int columns, int depth) {
    return Math.min(rows, columns) >= Crossovers.BLOCKED_WIDTH
        && (double) rows * columns * depth >= Crossovers.BLOCKED_VOLUME;
  }

  private BlockedKernels blocked() {
    if (blocked == null) {
      Checked.require();
      blocked = new BlockedKernels(threads);
    }
    return blocked;
  }

  /** Checks the blocked code once in a process. */
  static final class Checked {
    private static final boolean PASSED = SelfCheck.passes(new BlockedKernels(1));

    private Checked() {}

    static void require() {
      if (!PASSED) {
        throw new KernelUnavailableException(SelfCheck.FAILURE);
      }
    }
  }
}
