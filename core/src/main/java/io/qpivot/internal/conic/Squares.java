package io.qpivot.internal.conic;

import io.qpivot.kernel.DenseKernels;

/** Operations on square matrices that fill their arrays, by columns. */
final class Squares {
  private static final int TILE = 16;

  private Squares() {}

  /** Replaces A with weight (A + A'). Tiles keep the strided side in the cache. */
  static void addTranspose(int order, double weight, double[] a) {
    for (int first = 0; first < order; first += TILE) {
      for (int i = 0; i < Math.min(order, first + TILE); i++) {
        for (int j = Math.max(first, i), end = Math.min(order, first + TILE); j < end; j++) {
          double sum = weight * (a[i + j * order] + a[j + i * order]);
          a[i + j * order] = sum;
          a[j + i * order] = sum;
        }
      }
    }
  }

  /** Writes the transpose of A, which is rows by columns, into another array. */
  static void transpose(int rows, int columns, double[] a, double[] into) {
    for (int first = 0; first < columns; first += TILE) {
      for (int i = 0; i < rows; i++) {
        for (int j = first, end = Math.min(columns, first + TILE); j < end; j++) {
          into[j + i * columns] = a[i + j * rows];
        }
      }
    }
  }

  /** Adds A B to C. */
  static void addProduct(DenseKernels kernels, int order, double[] a, double[] b, double[] c) {
    kernels.addProduct(false, order, order, order, 1, a, 0, order, b, 0, order, c, 0, order);
  }
}
