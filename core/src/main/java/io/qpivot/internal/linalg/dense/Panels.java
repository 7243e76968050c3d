package io.qpivot.internal.linalg.dense;

/**
 * Copies between matrices and panels. A panel has the rows of one tile and no gaps between its
 * columns, so that the innermost loop reads it as one stream. Rows that it does not need are zero.
 */
final class Panels {
  static final int ROWS = FastestLoops.INSTANCE.tileRows();

  private Panels() {}

  /** Packs {@code rows} rows and {@code depth} columns of A. */
  static void pack(
      int rows, int depth, double[] a, int offset, int stride, double[] panel, int at) {
    if (rows == ROWS) {
      for (int k = 0; k < depth; k++) {
        System.arraycopy(a, offset + k * stride, panel, at + k * ROWS, ROWS);
      }
      return;
    }
    for (int i = 0; i < ROWS; i++) {
      for (int k = 0; k < depth; k++) {
        panel[at + k * ROWS + i] = i < rows ? a[offset + k * stride + i] : 0;
      }
    }
  }

  /** Packs {@code rows} rows and {@code depth} columns of A'. */
  static void packTransposed(
      int rows, int depth, double[] a, int offset, int stride, double[] panel, int at) {
    int i = 0;
    for (; i + 4 <= rows; i += 4) {
      packFour(depth, a, offset + i * stride, stride, panel, at + i);
    }
    for (; i < rows; i++) {
      for (int k = 0; k < depth; k++) {
        panel[at + i + k * ROWS] = a[offset + i * stride + k];
      }
    }
    for (; i < ROWS; i++) {
      for (int k = 0; k < depth; k++) {
        panel[at + i + k * ROWS] = 0;
      }
    }
  }

  /** The inverse of {@link #packTransposed}. */
  static void unpackTransposed(
      int rows, int depth, double[] a, int offset, int stride, double[] panel, int at) {
    int i = 0;
    for (; i + 4 <= rows; i += 4) {
      unpackFour(depth, a, offset + i * stride, stride, panel, at + i);
    }
    for (; i < rows; i++) {
      for (int k = 0; k < depth; k++) {
        a[offset + i * stride + k] = panel[at + i + k * ROWS];
      }
    }
  }

  private static void packFour(
      int depth, double[] a, int offset, int stride, double[] panel, int at) {
    int a1 = offset + stride;
    int a2 = a1 + stride;
    int a3 = a2 + stride;
    for (int k = 0; k < depth; k++) {
      panel[at + k * ROWS] = a[offset + k];
      panel[at + k * ROWS + 1] = a[a1 + k];
      panel[at + k * ROWS + 2] = a[a2 + k];
      panel[at + k * ROWS + 3] = a[a3 + k];
    }
  }

  private static void unpackFour(
      int depth, double[] a, int offset, int stride, double[] panel, int at) {
    int a1 = offset + stride;
    int a2 = a1 + stride;
    int a3 = a2 + stride;
    for (int k = 0; k < depth; k++) {
      a[offset + k] = panel[at + k * ROWS];
      a[a1 + k] = panel[at + k * ROWS + 1];
      a[a2 + k] = panel[at + k * ROWS + 2];
      a[a3 + k] = panel[at + k * ROWS + 3];
    }
  }

  /** The number of blocks of {@code block} that cover {@code size}. */
  static int blocks(int size, int block) {
    return (size + block - 1) / block;
  }
}
