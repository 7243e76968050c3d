package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Scratch;
import java.util.Arrays;

/**
 * The QR factors of a symmetric matrix that grows by a row and a column at a time, each in O(k²) by
 * Givens rotations. The matrix may be singular between solves, which is what a 2 by 2 pivot needs.
 */
public final class GrowingQr {
  private final Scratch store = new Scratch();

  // Both are stored by rows, so that a rotation runs along contiguous memory.
  private double[] transposedQ = {};
  private double[] r = {};
  private double[] work = {};
  private int stride;
  private int order;

  /** Starts again with an empty matrix that may grow to this order. */
  public void clear(int capacity) {
    transposedQ = store.atLeast((long) capacity * capacity);
    r = store.next().atLeast((long) capacity * capacity);
    work = store.next().next().atLeast(capacity);
    stride = capacity;
    order = 0;
  }

  /** Appends a last column and its mirror row; the column ends with the new diagonal entry. */
  public void append(double[] column) {
    int last = order * stride;
    Vectors.dotColumns(order, order, transposedQ, 0, stride, column, 0, work, 0);
    for (int i = 0; i < order; i++) {
      r[i * stride + order] = work[i];
      transposedQ[i * stride + order] = 0;
    }
    System.arraycopy(column, 0, r, last, order + 1);
    Arrays.fill(transposedQ, last, last + order, 0);
    transposedQ[last + order] = 1;
    order++;
    for (int i = 0; i < order - 1; i++) {
      double below = r[last + i];
      if (below != 0) {
        double diagonal = r[i * stride + i];
        double length = Math.sqrt(diagonal * diagonal + below * below);
        double cosine = length > 0 ? diagonal / length : 1;
        double sine = length > 0 ? below / length : 0;
        Vectors.rotate(order - i, cosine, sine, r, i * stride + i, r, last + i);
        Vectors.rotate(order, cosine, sine, transposedQ, i * stride, transposedQ, last);
      }
    }
  }

  /** Overwrites b with the solution. */
  public void solve(double[] b) {
    Vectors.dotColumns(order, order, transposedQ, 0, stride, b, 0, work, 0);
    for (int i = order - 1; i >= 0; i--) {
      int diagonal = i * stride + i;
      b[i] = (work[i] - Vectors.dot(order - i - 1, r, diagonal + 1, b, i + 1)) / r[diagonal];
    }
  }
}
