package io.qpivot.nativebridge;

import org.jblas.NativeBlas;

/** jblas on the current OpenBLAS. It has no dtrsm or dsyrk, so those go to OpenBLAS directly. */
final class JblasKernels extends OpenBlasKernels {
  private final CompactMatrix left = new CompactMatrix();
  private final CompactMatrix right = new CompactMatrix();
  private final CompactMatrix result = new CompactMatrix();

  JblasKernels(int threads) {
    super(threads);
  }

  @Override
  public String name() {
    return JblasProvider.NAME;
  }

  @Override
  public boolean cholesky(int order, double[] a, int offset, int stride) {
    if (order == 0) {
      return true;
    }
    result.load(order, order, a, offset, stride, false);
    beginCall();
    try {
      if (NativeBlas.dpotrf('U', order, result.values, result.offset, result.stride) != 0) {
        return false;
      }
    } finally {
      endCall();
    }
    result.store(a, offset, stride);
    return Operands.hasPositiveDiagonal(order, a, offset, stride);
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
    if (rows == 0 || columns == 0 || depth == 0) {
      return;
    }
    left.load(transposeA ? depth : rows, transposeA ? rows : depth, a, aOffset, aStride, a == c);
    right.load(depth, columns, b, bOffset, bStride, b == c);
    result.load(rows, columns, c, cOffset, cStride, false);
    beginCall();
    try {
      NativeBlas.dgemm(
          transposeA ? 'T' : 'N',
          'N',
          rows,
          columns,
          depth,
          weight,
          left.values,
          left.offset,
          left.stride,
          right.values,
          right.offset,
          right.stride,
          1,
          result.values,
          result.offset,
          result.stride);
    } finally {
      endCall();
    }
    result.store(c, cOffset, cStride);
  }

  @Override
  public void close() {
    left.release();
    right.release();
    result.release();
    super.close();
  }
}
