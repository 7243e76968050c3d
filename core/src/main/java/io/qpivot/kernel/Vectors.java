package io.qpivot.kernel;

/**
 * The linear and quadratic work of a pivot. It never leaves Java, because a native call would copy
 * more than it computes. Matrices are laid out as in {@link DenseKernels}.
 */
public final class Vectors {
  private Vectors() {}

  /** Returns x'y. */
  public static double dot(int length, double[] x, int xOffset, double[] y, int yOffset) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[xOffset + i] * y[yOffset + i];
    }
    return sum;
  }

  /** Adds {@code weight} x to y. They may be disjoint parts of one array. */
  public static void addScaled(
      int length, double weight, double[] x, int xOffset, double[] y, int yOffset) {
    for (int i = 0; i < length; i++) {
      y[yOffset + i] += weight * x[xOffset + i];
    }
  }

  /** Returns the largest magnitude in x: 0 if it is empty, NaN if it holds one. */
  public static double maxAbs(int length, double[] x, int offset) {
    double largest = 0;
    for (int i = 0; i < length; i++) {
      largest = Math.max(largest, Math.abs(x[offset + i]));
    }
    return largest;
  }

  /** Adds Ax to y, without reading the columns where x is zero. */
  public static void addColumns(
      int rows,
      int columns,
      double[] a,
      int offset,
      int stride,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset) {
    for (int j = 0; j < columns; j++) {
      if (x[xOffset + j] != 0) {
        addScaled(rows, x[xOffset + j], a, offset + j * stride, y, yOffset);
      }
    }
  }

  /** Adds Ax to y and |A||x| to {@code sizes}, without reading the columns where x is zero. */
  public static void addColumnsAndSizes(
      int rows, int columns, double[] a, double[] x, double[] y, double[] sizes) {
    for (int j = 0; j < columns; j++) {
      if (x[j] != 0) {
        for (int i = 0; i < rows; i++) {
          double term = x[j] * a[j * rows + i];
          y[i] += term;
          sizes[i] += Math.abs(term);
        }
      }
    }
  }

  /** Sets y to A'x. */
  public static void dotColumns(
      int rows,
      int columns,
      double[] a,
      int offset,
      int stride,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset) {
    for (int j = 0; j < columns; j++) {
      y[yOffset + j] = dot(rows, a, offset + j * stride, x, xOffset);
    }
  }

  /** Sets y to A'x and {@code sizes} to |A|'|x|. */
  public static void dotColumnsAndSizes(
      int rows, int columns, double[] a, double[] x, double[] y, double[] sizes) {
    for (int j = 0; j < columns; j++) {
      double sum = 0;
      double size = 0;
      for (int i = 0; i < rows; i++) {
        double term = x[i] * a[j * rows + i];
        sum += term;
        size += Math.abs(term);
      }
      y[j] = sum;
      sizes[j] = size;
    }
  }

  /** Overwrites b with the solution of Rx = b, where R is the upper triangle of r. */
  public static void solveUpper(
      int order, double[] r, int offset, int stride, double[] b, int bOffset) {
    for (int j = order - 1; j >= 0; j--) {
      b[bOffset + j] /= r[offset + j * stride + j];
      addScaled(j, -b[bOffset + j], r, offset + j * stride, b, bOffset);
    }
  }

  /** Overwrites b with the solution of R'x = b, where R is the upper triangle of r. */
  public static void solveUpperTransposed(
      int order, double[] r, int offset, int stride, double[] b, int bOffset) {
    for (int j = 0; j < order; j++) {
      int column = offset + j * stride;
      b[bOffset + j] = (b[bOffset + j] - dot(j, r, column, b, bOffset)) / r[column + j];
    }
  }
}
