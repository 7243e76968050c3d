package io.qpivot.nativebridge;

/** The checks that native code leaves out. */
final class Operands {
  private Operands() {}

  /** Native code would corrupt the heap where Java throws. The matrix must not be empty. */
  static void requireInside(int rows, int columns, double[] a, int offset, int stride) {
    if (rows < 1
        || columns < 1
        || offset < 0
        || (columns > 1 && stride < rows)
        || offset + (columns - 1L) * stride + rows > a.length) {
      throw new IndexOutOfBoundsException(
          "%s by %s at offset %s, stride %s does not fit in %s elements"
              .formatted(rows, columns, offset, stride, a.length));
    }
  }

  /** OpenBLAS's dpotrf can take NaN for a positive pivot. */
  static boolean hasPositiveDiagonal(int order, double[] r, int offset, int stride) {
    for (int j = 0; j < order; j++) {
      if (!(r[offset + j * stride + j] > 0)) {
        return false;
      }
    }
    return true;
  }
}
