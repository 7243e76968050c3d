package io.qpivot.nativebridge;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An operand of jblas, which copies the whole of every array that it is given. A matrix that fills
 * most of its array is passed as it is; any other moves to a reused array of about its own size.
 */
final class CompactMatrix {
  private static final double[] NOTHING = {};

  /** Array k has 2^k elements. */
  private final double[] @Nullable [] spares = new double[Integer.SIZE][];

  double[] values = NOTHING;
  int offset;
  int stride;
  private int rows;
  private int columns;

  /** Takes a matrix; {@code shared} says that another operand lies in the same array. */
  void load(int rows, int columns, double[] a, int aOffset, int aStride, boolean shared) {
    Operands.requireInside(rows, columns, a, aOffset, aStride);
    this.rows = rows;
    this.columns = columns;
    if (!shared && a.length / 2 <= rows * columns) {
      values = a;
      offset = aOffset;
      stride = Math.max(aStride, rows);
      return;
    }
    values = spare(rows * columns);
    offset = 0;
    stride = rows;
    for (int j = 0; j < columns; j++) {
      System.arraycopy(a, aOffset + j * aStride, values, j * rows, rows);
    }
  }

  /** Copies the matrix back, if it moved. */
  void store(double[] a, int aOffset, int aStride) {
    for (int j = 0; j < columns && values != a; j++) {
      System.arraycopy(values, j * rows, a, aOffset + j * aStride, rows);
    }
  }

  void release() {
    Arrays.fill(spares, null);
    values = NOTHING;
  }

  private double[] spare(int size) {
    int power = Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
    double[] spare = spares[power];
    if (spare == null) {
      spare = new double[1 << power];
      spares[power] = spare;
    }
    return spare;
  }
}
