package io.qpivot.gpu;

import static jcuda.jcublas.cublasDiagType.CUBLAS_DIAG_NON_UNIT;
import static jcuda.jcublas.cublasFillMode.CUBLAS_FILL_MODE_UPPER;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_N;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_T;
import static jcuda.jcublas.cublasSideMode.CUBLAS_SIDE_LEFT;
import static jcuda.jcublas.cublasSideMode.CUBLAS_SIDE_RIGHT;

import io.qpivot.kernel.KernelUnavailableException;
import jcuda.Pointer;
import jcuda.Sizeof;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasStatus;

/**
 * The cuBLAS calls in use, each with its return code checked. All run on the default stream, so a
 * download waits for the work before it, and reports that work's failure.
 */
final class Blas {
  private final Session session;
  private final Pointer zero = scalar(0);
  private final Pointer one = scalar(1);

  Blas(Session session) {
    this.session = session;
  }

  void upload(int rows, int columns, double[] from, int offset, int stride, DeviceBlock to) {
    Pointer host = Pointer.to(from).withByteOffset((long) offset * Sizeof.DOUBLE);
    check(
        "cublasSetMatrix",
        JCublas2.cublasSetMatrix(
            rows, columns, Sizeof.DOUBLE, host, Math.max(rows, stride), to.pointer(), to.stride()));
  }

  void download(int rows, int columns, DeviceBlock from, double[] to, int offset, int stride) {
    Pointer host = Pointer.to(to).withByteOffset((long) offset * Sizeof.DOUBLE);
    check(
        "cublasGetMatrix",
        JCublas2.cublasGetMatrix(
            rows, columns, Sizeof.DOUBLE, from.pointer(), from.stride(), host, stride));
  }

  /** Sets y to Ax, for a symmetric A. */
  void multiply(int order, DeviceBlock a, DeviceBlock x, DeviceBlock y) {
    check(
        "cublasDsymv",
        JCublas2.cublasDsymv(
            session.handle(),
            CUBLAS_FILL_MODE_UPPER,
            order,
            one,
            a.pointer(),
            a.stride(),
            x.pointer(),
            1,
            zero,
            y.pointer(),
            1));
  }

  /** Overwrites B with the solution of R'X = B. */
  void solveTransposed(int order, int count, DeviceBlock r, DeviceBlock b) {
    check(
        "cublasDtrsm",
        JCublas2.cublasDtrsm(
            session.handle(),
            CUBLAS_SIDE_LEFT,
            CUBLAS_FILL_MODE_UPPER,
            CUBLAS_OP_T,
            CUBLAS_DIAG_NON_UNIT,
            order,
            count,
            one,
            r.pointer(),
            r.stride(),
            b.pointer(),
            b.stride()));
  }

  /** Adds {@code weight} A'A to the upper triangle of C. */
  void addGram(int order, int depth, double weight, DeviceBlock a, DeviceBlock c) {
    check(
        "cublasDsyrk",
        JCublas2.cublasDsyrk(
            session.handle(),
            CUBLAS_FILL_MODE_UPPER,
            CUBLAS_OP_T,
            order,
            depth,
            scalar(weight),
            a.pointer(),
            a.stride(),
            one,
            c.pointer(),
            c.stride()));
  }

  /** Adds {@code weight} op(A) B to C. */
  void addProduct(
      boolean transposeA,
      int rows,
      int columns,
      int depth,
      double weight,
      DeviceBlock a,
      DeviceBlock b,
      DeviceBlock c) {
    check(
        "cublasDgemm",
        JCublas2.cublasDgemm(
            session.handle(),
            transposeA ? CUBLAS_OP_T : CUBLAS_OP_N,
            CUBLAS_OP_N,
            rows,
            columns,
            depth,
            scalar(weight),
            a.pointer(),
            a.stride(),
            b.pointer(),
            b.stride(),
            one,
            c.pointer(),
            c.stride()));
  }

  /** Sets one block to {@code weight} times another. */
  void copy(int rows, int columns, double weight, DeviceBlock from, DeviceBlock to) {
    check(
        "cublasDgeam",
        JCublas2.cublasDgeam(
            session.handle(),
            CUBLAS_OP_N,
            CUBLAS_OP_N,
            rows,
            columns,
            scalar(weight),
            from.pointer(),
            from.stride(),
            zero,
            to.pointer(),
            to.stride(),
            to.pointer(),
            to.stride()));
  }

  /** Overwrites A with diag(left) A diag(right). */
  void scale(int rows, int columns, DeviceBlock left, DeviceBlock a, DeviceBlock right) {
    scaleSide(CUBLAS_SIDE_LEFT, rows, columns, a, left);
    scaleSide(CUBLAS_SIDE_RIGHT, rows, columns, a, right);
  }

  private void scaleSide(int side, int rows, int columns, DeviceBlock a, DeviceBlock scales) {
    check(
        "cublasDdgmm",
        JCublas2.cublasDdgmm(
            session.handle(),
            side,
            rows,
            columns,
            a.pointer(),
            a.stride(),
            scales.pointer(),
            1,
            a.pointer(),
            a.stride()));
  }

  private static Pointer scalar(double value) {
    return Pointer.to(new double[] {value});
  }

  static void check(String call, int code) {
    if (code != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      throw new KernelUnavailableException(call + " returned " + cublasStatus.stringFor(code));
    }
  }
}
