package io.qpivot.internal.linalg.dense;

import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import org.jspecify.annotations.Nullable;

/**
 * Lets a time limit or a cancellation end a long factorisation. Very large calls are cut into
 * blocks, and after some 1e9 operations the budget is polled. Short work is never cut off, so the
 * methods get to report their own point.
 */
public final class StoppableKernels implements DenseKernels {

  private static final double FLOPS_BETWEEN_POLLS = 1e9;
  private static final double LARGEST_CALL = 3e10;

  /** Sparse work does about this many times fewer operations a second. */
  private static final double SPARSE_SLOWDOWN = 200;

  private final DenseKernels kernels;
  private @Nullable Budget budget;
  private double flops;

  /** Wraps a back end. */
  public StoppableKernels(DenseKernels kernels) {
    this.kernels = kernels;
  }

  /** Sets the budget of the solve that begins; without one, nothing stops. */
  public void watch(@Nullable Budget budget) {
    this.budget = budget;
    flops = 0;
  }

  private void spend(double work) {
    if (flops >= FLOPS_BETWEEN_POLLS) {
      flops = 0;
      if (budget != null) {
        budget.poll();
      }
    }
    flops += work;
  }

  @Override
  public void noteSparseWork(double operations) {
    spend(SPARSE_SLOWDOWN * operations);
  }

  @Override
  public boolean cholesky(int order, double[] a, int offset, int stride) {
    double work = (double) order * order * order / 3;
    if (work <= LARGEST_CALL) {
      spend(work);
      return kernels.cholesky(order, a, offset, stride);
    }
    return JavaKernels.splitCholesky(this, order / 2, order, a, offset, stride);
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
    int slice = slice((double) order * order);
    for (int first = 0; first < count; first += slice) {
      int columns = Math.min(slice, count - first);
      spend((double) order * order * columns);
      kernels.solveTransposed(
          order, columns, r, rOffset, rStride, b, bOffset + first * bStride, bStride);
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
    int slice = slice((double) order * order);
    for (int first = 0; first < depth; first += slice) {
      int rows = Math.min(slice, depth - first);
      spend((double) order * order * rows);
      kernels.addGram(order, rows, weight, a, aOffset + first, aStride, c, cOffset, cStride);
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
    int slice = slice(2.0 * rows * depth);
    for (int first = 0; first < columns; first += slice) {
      int count = Math.min(slice, columns - first);
      spend(2.0 * rows * depth * count);
      kernels.addProduct(
          transposeA,
          rows,
          count,
          depth,
          weight,
          a,
          aOffset,
          aStride,
          b,
          bOffset + first * bStride,
          bStride,
          c,
          cOffset + first * cStride,
          cStride);
    }
  }

  /** How many rows or columns of this cost one call may take. */
  private static int slice(double flopsEach) {
    return (int) Math.max(128, Math.min(1 << 30, LARGEST_CALL / flopsEach));
  }

  @Override
  public String name() {
    return kernels.name();
  }

  @Override
  public void close() {
    kernels.close();
  }
}
