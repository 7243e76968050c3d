package io.qpivot.internal.linalg.dense;

import io.qpivot.kernel.DenseKernels;

/**
 * The linear and quadratic work of a pivot. It never leaves Java, because a native call would copy
 * more than it computes. Matrices are laid out as in {@link DenseKernels}.
 */
public final class Vectors {
  private static final double CANCELLED = 1e-13;

  private Vectors() {}

  /** Returns x'y. */
  public static double dot(int length, double[] x, int xOffset, double[] y, int yOffset) {
    return loops(length).dot(length, x, xOffset, y, yOffset);
  }

  /** Adds {@code weight} x to y. They may be disjoint parts of one array. */
  public static void addScaled(
      int length, double weight, double[] x, int xOffset, double[] y, int yOffset) {
    loops(length).addScaled(length, weight, x, xOffset, y, yOffset);
  }

  /** Multiplies each entry of y by {@code weight} times that of x. */
  public static void multiplyEach(
      int length, double weight, double[] x, int xOffset, double[] y, int yOffset) {
    loops(length).multiplyEach(length, weight, x, xOffset, y, yOffset);
  }

  /** Replaces x and y with cx + sy and cy - sx. They may be disjoint parts of one array. */
  public static void rotate(
      int length, double c, double s, double[] x, int xOffset, double[] y, int yOffset) {
    loops(length).rotate(length, c, s, x, xOffset, y, yOffset);
  }

  /** Returns the largest magnitude in x: 0 if it is empty, NaN if it holds one. */
  public static double maxAbs(int length, double[] x, int offset) {
    return loops(length).maxAbs(length, x, offset);
  }

  /** Returns the largest of 0 and the products |x[i]| weights[i]; NaN if one of them is. */
  public static double maxAbsProduct(
      int length, double[] x, int xOffset, double[] weights, int wOffset) {
    return loops(length).maxAbsProduct(length, x, xOffset, weights, wOffset);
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
    Loops loops = loops(rows);
    // Up to three nonzero columns wait for a fourth, so that y is passed over once for all four.
    int waiting = 0;
    int j0 = 0;
    int j1 = 0;
    int j2 = 0;
    for (int j = 0; j < columns; j++) {
      if (x[xOffset + j] == 0) {
        continue;
      }
      if (waiting == 3) {
        loops.addFourColumns(
            rows,
            a,
            offset + j0 * stride,
            offset + j1 * stride,
            offset + j2 * stride,
            offset + j * stride,
            x[xOffset + j0],
            x[xOffset + j1],
            x[xOffset + j2],
            x[xOffset + j],
            y,
            yOffset);
      }
      waiting = (waiting + 1) & 3;
      j0 = j1;
      j1 = j2;
      j2 = j;
    }
    for (; waiting > 0; waiting--) {
      loops.addScaled(rows, x[xOffset + j2], a, offset + j2 * stride, y, yOffset);
      j2 = j1;
      j1 = j0;
    }
  }

  /** Adds Ax to y and |A||x| to {@code sizes}, without reading the columns where x is zero. */
  public static void addColumnsAndSizes(
      int rows, int columns, double[] a, double[] x, double[] y, double[] sizes) {
    Loops loops = loops(rows);
    int waiting = 0;
    int j0 = 0;
    int j1 = 0;
    int j2 = 0;
    for (int j = 0; j < columns; j++) {
      if (x[j] != 0) {
        if (waiting == 3) {
          loops.addFourColumnsAndSizes(rows, a, j0, j1, j2, j, x, y, sizes);
        }
        waiting = (waiting + 1) & 3;
        j0 = j1;
        j1 = j2;
        j2 = j;
      }
    }
    for (; waiting > 0; waiting--) {
      loops.addScaledAndSizes(rows, x[j2], a, j2 * rows, y, sizes);
      j2 = j1;
      j1 = j0;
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
    int j = 0;
    for (; j + 4 <= columns; j += 4) {
      int to = yOffset + j;
      y[to] = 0;
      y[to + 1] = 0;
      y[to + 2] = 0;
      y[to + 3] = 0;
      loops(rows).addFourDots(rows, 1, a, offset + j * stride, stride, x, xOffset, y, to);
    }
    for (; j < columns; j++) {
      y[yOffset + j] = dot(rows, a, offset + j * stride, x, xOffset);
    }
  }

  /** Sets y to A'x and {@code sizes} to |A|'|x|. */
  public static void dotColumnsAndSizes(
      int rows, int columns, double[] a, double[] x, double[] y, double[] sizes) {
    for (int j = 0; j < columns; j++) {
      loops(rows).dotAndSize(rows, a, j * rows, x, y, sizes, j);
    }
  }

  /** Overwrites b with the solution of Rx = b, where R is the upper triangle of r. */
  public static void solveUpper(
      int order, double[] r, int offset, int stride, double[] b, int bOffset) {
    int j = order - 4;
    for (; j >= 0; j -= 4) {
      int r0 = offset + j * stride;
      int r1 = r0 + stride;
      int r2 = r1 + stride;
      int r3 = r2 + stride;
      int at = bOffset + j;
      double x3 = b[at + 3] / r[r3 + j + 3];
      double x2 = (b[at + 2] - x3 * r[r3 + j + 2]) / r[r2 + j + 2];
      double x1 = (b[at + 1] - x3 * r[r3 + j + 1] - x2 * r[r2 + j + 1]) / r[r1 + j + 1];
      double x0 = (b[at] - x3 * r[r3 + j] - x2 * r[r2 + j] - x1 * r[r1 + j]) / r[r0 + j];
      b[at] = x0;
      b[at + 1] = x1;
      b[at + 2] = x2;
      b[at + 3] = x3;
      loops(j).addFourColumns(j, r, r0, r1, r2, r3, -x0, -x1, -x2, -x3, b, bOffset);
    }
    for (j += 3; j >= 0; j--) {
      b[bOffset + j] /= r[offset + j * stride + j];
      PlainLoops.INSTANCE.addScaled(j, -b[bOffset + j], r, offset + j * stride, b, bOffset);
    }
  }

  /** Overwrites b with the solution of R'x = b, where R is the upper triangle of r. */
  public static void solveUpperTransposed(
      int order, double[] r, int offset, int stride, double[] b, int bOffset) {
    int j = 0;
    for (; j < (order & 3); j++) {
      int column = offset + j * stride;
      b[bOffset + j] =
          (b[bOffset + j] - PlainLoops.INSTANCE.dot(j, r, column, b, bOffset)) / r[column + j];
    }
    for (; j < order; j += 4) {
      int at = bOffset + j;
      loops(j).addFourDots(j, -1, r, offset + j * stride, stride, b, bOffset, b, at);
      int r0 = offset + j * stride + j;
      int r1 = r0 + stride;
      int r2 = r1 + stride;
      int r3 = r2 + stride;
      double x0 = b[at] / r[r0];
      double x1 = (b[at + 1] - x0 * r[r1]) / r[r1 + 1];
      double x2 = (b[at + 2] - x0 * r[r2] - x1 * r[r2 + 1]) / r[r2 + 2];
      b[at + 3] = (b[at + 3] - x0 * r[r3] - x1 * r[r3 + 1] - x2 * r[r3 + 2]) / r[r3 + 3];
      b[at] = x0;
      b[at + 1] = x1;
      b[at + 2] = x2;
    }
  }

  private static Loops loops(int length) {
    return length < Loops.SHORTEST ? PlainLoops.INSTANCE : FastestLoops.INSTANCE;
  }

  /** The dot product of two whole arrays. */
  public static double dot(double[] x, double[] y) {
    return dot(x.length, x, 0, y, 0);
  }

  /** The largest magnitude in a whole array. */
  public static double maxAbs(double[] x) {
    return maxAbs(x.length, x, 0);
  }

  /** Adds two numbers, and gives zero where only their rounding would be left. */
  public static double sumOrZero(double first, double second) {
    double sum = first + second;
    return Math.abs(sum) < CANCELLED * Math.abs(first) ? 0 : sum;
  }

  /** Sets entry {@code index} of y to a'x, and that of {@code sizes} to |a|'|x|. */
  public static void dotAndSize(double[] a, double[] x, double[] y, double[] sizes, int index) {
    loops(a.length).dotAndSize(a.length, a, 0, x, y, sizes, index);
  }

  /** Adds {@code weight} |a| to {@code sizes}, and {@code weight} a to y. */
  public static void addScaledAndSizes(double weight, double[] a, double[] y, double[] sizes) {
    loops(a.length).addScaledAndSizes(a.length, weight, a, 0, y, sizes);
  }

  /** The sum of the magnitudes. */
  public static double sumAbs(double[] x) {
    // Four sums, so that no addition waits for the last.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < x.length; i += 4) {
      first += Math.abs(x[i]);
      second += Math.abs(x[i + 1]);
      third += Math.abs(x[i + 2]);
      fourth += Math.abs(x[i + 3]);
    }
    for (; i < x.length; i++) {
      first += Math.abs(x[i]);
    }
    return (first + second) + (third + fourth);
  }
}
