package io.qpivot.internal.linalg.dense;

import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;

/**
 * Solves Gx = b for a definite G that gains blocks of rows and columns and loses single ones. It
 * keeps G = LL' and the solution f of Lf = b. L is lower, so that rotations run along its columns.
 */
public final class UpdatedCholesky {
  private static final int PANEL = 32;

  private final DenseKernels kernels;
  private final Scratch store = new Scratch();
  private double[] lower = {};
  private double[] half = {};
  private int stride;
  private int order;

  public UpdatedCholesky(DenseKernels kernels) {
    this.kernels = kernels;
  }

  /** Starts empty, with room for this order. */
  public void clear(int capacity) {
    stride = capacity;
    order = 0;
    lower = store.atLeast((long) stride * stride);
    half = store.next().atLeast(stride);
  }

  /**
   * Appends columns, and returns whether G is still definite. It leaves b undefined.
   *
   * @param columns the new part of the upper triangle, with the new order as its stride; it is
   *     overwritten
   */
  public boolean extend(int added, double[] columns) {
    int grown = order + added;
    substitute(added, columns, grown);
    kernels.addGram(added, order, -1, columns, 0, grown, columns, order, grown);
    if (!kernels.cholesky(added, columns, order, grown)) {
      return false;
    }
    for (int k = 0; k < grown; k++) {
      for (int j = Math.max(0, k - order); j < added; j++) {
        lower[k * stride + order + j] = columns[j * grown + k];
      }
    }

    order = grown;
    return true;
  }

  /** Overwrites B with the solution of LX = B. */
  private void substitute(int count, double[] b, int bStride) {
    for (int first = 0; first < order; first += PANEL) {
      int end = Math.min(order, first + PANEL);
      int width = end - first;
      double[] corner = store.next().next().atLeast(PANEL * PANEL);
      for (int j = 0; j < width; j++) {
        for (int i = 0; i <= j; i++) {
          corner[j * PANEL + i] = lower[(first + i) * stride + first + j];
        }
      }
      kernels.solveTransposed(width, count, corner, 0, PANEL, b, first, bStride);
      kernels.addProduct(
          false,
          order - end,
          count,
          width,
          -1,
          lower,
          first * stride + end,
          stride,
          b,
          first,
          bStride,
          b,
          end,
          bStride);
    }
  }

  /** Sets b. */
  public void setSide(double[] b) {
    System.arraycopy(b, 0, half, 0, order);
    for (int k = 0; k < order; k++) {
      if (half[k] != 0) {
        half[k] /= lower[k * stride + k];
        Vectors.addScaled(order - k - 1, -half[k], lower, k * stride + k + 1, half, k + 1);
      }
    }
  }

  /** Multiplies b by a number. */
  public void scaleSide(double factor) {
    for (int k = 0; k < order; k++) {
      half[k] *= factor;
    }
  }

  /** Removes a row and column; the later ones move up. */
  public void remove(int position) {
    order--;
    for (int k = 0; k <= order; k++) {
      int from = k * stride + Math.max(position + 1, k);
      System.arraycopy(lower, from, lower, from - 1, k * stride + order + 1 - from);
    }
    for (int k = position; k < order; k++) {
      int at = k * stride + k;
      double length = Math.sqrt(lower[at] * lower[at] + lower[at + stride] * lower[at + stride]);
      double cosine = lower[at] / length;
      double sine = lower[at + stride] / length;
      Vectors.rotate(order - k, cosine, sine, lower, at, lower, at + stride);
      double first = half[k];
      half[k] = cosine * first + sine * half[k + 1];
      half[k + 1] = cosine * half[k + 1] - sine * first;
    }
  }

  /** Writes the solution. */
  public void solve(double[] x) {
    for (int end = order; end > 0; end -= 4) {
      int first = Math.max(0, end - 4);
      Vectors.dotColumns(
          order - end, end - first, lower, first * stride + end, stride, x, end, x, first);
      for (int k = end - 1; k >= first; k--) {
        double sum = half[k] - x[k];
        for (int i = k + 1; i < end; i++) {
          sum -= lower[k * stride + i] * x[i];
        }
        x[k] = sum / lower[k * stride + k];
      }
    }
  }
}
