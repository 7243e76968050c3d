package io.qpivot.gpu;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.Device;
import org.jspecify.annotations.Nullable;

/**
 * The dense kernels on cuBLAS. A result is downloaded into a staging array, and reaches its operand
 * only when every call has succeeded, so that another back end can redo a call that failed.
 */
final class CudaKernels implements DenseKernels, Device {
  private final Session session = new Session();
  private final Session.Buffer first = session.newBuffer();
  private final Session.Buffer second = session.newBuffer();
  private final Session.Buffer result = session.newBuffer();
  private final Blas blas = new Blas(session);
  private final BlockedCholesky cholesky = new BlockedCholesky(blas);
  private final Residents residents = new Residents(session, blas, cholesky, result);
  private double[] staged = {};

  /** Takes hold of the device, and returns its name. */
  String start() {
    return session.start();
  }

  @Override
  public String name() {
    return CudaProvider.NAME;
  }

  @Override
  public @Nullable Device deviceFor(int order) {
    return order > 0 ? this : null;
  }

  @Override
  public void multiply(Symmetric matrix, double[] x, double[] y) {
    session.run(() -> residents.multiply(matrix, x, y));
  }

  @Override
  public boolean extendFactor(Part part, int known, double[] r, int stride) {
    return session.test(() -> residents.extendFactor(part, known, r, stride));
  }

  @Override
  public void forgetFactor(double[] r) {
    residents.forgetFactor(r);
  }

  @Override
  public boolean cholesky(int order, double[] a, int offset, int stride) {
    if (order == 0) {
      return true;
    }
    boolean positive =
        session.test(
            () -> {
              DeviceBlock block = send(result, order, order, a, offset, stride);
              if (!cholesky.factor(order, block)) {
                return false;
              }
              stage(order, order, block);
              return true;
            });
    if (positive) {
      commit(order, order, true, a, offset, stride);
    }
    return positive;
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
    session.run(
        () -> {
          DeviceBlock sides = send(result, order, count, b, bOffset, bStride);
          blas.solveTransposed(order, count, input(order, order, r, rOffset, rStride), sides);
          stage(order, count, sides);
        });
    commit(order, count, false, b, bOffset, bStride);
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
    session.run(
        () -> {
          DeviceBlock sum = send(result, order, order, c, cOffset, cStride);
          blas.addGram(order, depth, weight, input(depth, order, a, aOffset, aStride), sum);
          stage(order, order, sum);
        });
    commit(order, order, true, c, cOffset, cStride);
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
    session.run(
        () -> {
          DeviceBlock left =
              input(transposeA ? depth : rows, transposeA ? rows : depth, a, aOffset, aStride);
          DeviceBlock right = send(second, depth, columns, b, bOffset, bStride);
          DeviceBlock sum = send(result, rows, columns, c, cOffset, cStride);
          blas.addProduct(transposeA, rows, columns, depth, weight, left, right, sum);
          stage(rows, columns, sum);
        });
    commit(rows, columns, false, c, cOffset, cStride);
  }

  @Override
  public void close() {
    session.close();
    cholesky.close();
    staged = new double[0];
  }

  private DeviceBlock input(int rows, int columns, double[] a, int offset, int stride) {
    DeviceBlock kept = residents.findInFactor(rows, columns, a, offset, stride);
    return kept != null ? kept : send(first, rows, columns, a, offset, stride);
  }

  private DeviceBlock send(
      Session.Buffer buffer, int rows, int columns, double[] a, int offset, int stride) {
    DeviceBlock block = buffer.shaped(rows, columns);
    blas.upload(rows, columns, a, offset, stride, block);
    return block;
  }

  private void stage(int rows, int columns, DeviceBlock block) {
    if (staged.length < rows * columns) {
      staged = new double[rows * columns];
    }
    blas.download(rows, columns, block, staged, 0, rows);
  }

  private void commit(int rows, int columns, boolean upper, double[] a, int offset, int stride) {
    residents.forgetFactor(a);
    for (int j = 0; j < columns; j++) {
      System.arraycopy(staged, j * rows, a, offset + j * stride, upper ? j + 1 : rows);
    }
  }
}
