package io.qpivot.nativebridge;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.nativebridge.NativeMatrix.Part;

/** OpenBLAS, called directly: each kernel copies its operands off the heap and its result back. */
sealed class OpenBlasKernels implements DenseKernels permits JblasKernels {
  private final NativeMatrix left = new NativeMatrix();
  private final NativeMatrix right = new NativeMatrix();
  private final NativeMatrix result = new NativeMatrix();
  private final int threads;
  private boolean usesThreadCount;

  OpenBlasKernels(int threads) {
    this.threads = threads;
  }

  @Override
  public String name() {
    return OpenBlasProvider.NAME;
  }

  @Override
  public boolean cholesky(int order, double[] a, int offset, int stride) {
    if (order == 0) {
      return true;
    }
    result.load(Part.UPPER, order, order, a, offset, stride);
    beginCall();
    try {
      if (LAPACKE_dpotrf_work(
              LAPACK_COL_MAJOR, (byte) 'U', order, result.pointer(), result.stride())
          != 0) {
        return false;
      }
    } finally {
      endCall();
    }
    result.store(a, offset, stride);
    return Operands.hasPositiveDiagonal(order, a, offset, stride);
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
    if (order == 0 || count == 0) {
      return;
    }
    left.load(Part.UPPER, order, order, r, rOffset, rStride);
    result.load(Part.ALL, order, count, b, bOffset, bStride);
    beginCall();
    try {
      cblas_dtrsm(
          CblasColMajor,
          CblasLeft,
          CblasUpper,
          CblasTrans,
          CblasNonUnit,
          order,
          count,
          1,
          left.pointer(),
          left.stride(),
          result.pointer(),
          result.stride());
    } finally {
      endCall();
    }
    result.store(b, bOffset, bStride);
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
    if (order == 0 || depth == 0) {
      return;
    }
    left.load(Part.ALL, depth, order, a, aOffset, aStride);
    result.load(Part.UPPER, order, order, c, cOffset, cStride);
    beginCall();
    try {
      cblas_dsyrk(
          CblasColMajor,
          CblasUpper,
          CblasTrans,
          order,
          depth,
          weight,
          left.pointer(),
          left.stride(),
          1,
          result.pointer(),
          result.stride());
    } finally {
      endCall();
    }
    result.store(c, cOffset, cStride);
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
    left.load(Part.ALL, transposeA ? depth : rows, transposeA ? rows : depth, a, aOffset, aStride);
    right.load(Part.ALL, depth, columns, b, bOffset, bStride);
    result.load(Part.ALL, rows, columns, c, cOffset, cStride);
    beginCall();
    try {
      cblas_dgemm(
          CblasColMajor,
          transposeA ? CblasTrans : CblasNoTrans,
          CblasNoTrans,
          rows,
          columns,
          depth,
          weight,
          left.pointer(),
          left.stride(),
          right.pointer(),
          right.stride(),
          1,
          result.pointer(),
          result.stride());
    } finally {
      endCall();
    }
    result.store(c, cOffset, cStride);
  }

  /** Holds OpenBLAS to this instance's thread limit until {@link #endCall}. */
  void beginCall() {
    if (!usesThreadCount) {
      ThreadCount.PROCESS.addUser();
      usesThreadCount = true;
    }
    ThreadCount.PROCESS.beginCall(threads);
  }

  void endCall() {
    ThreadCount.PROCESS.endCall();
  }

  @Override
  public void close() {
    left.close();
    right.close();
    result.close();
    if (usesThreadCount) {
      ThreadCount.PROCESS.removeUser();
      usesThreadCount = false;
    }
  }
}
