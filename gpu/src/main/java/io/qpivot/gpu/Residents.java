package io.qpivot.gpu;

import io.qpivot.kernel.Device.Part;
import io.qpivot.kernel.Device.Symmetric;
import org.jspecify.annotations.Nullable;

/**
 * What stays on the device between calls: the Hessian, and the latest Cholesky factor of a part of
 * it. A part is gathered and scaled there, so only its scales are sent.
 */
final class Residents {
  private final Blas blas;
  private final BlockedCholesky cholesky;
  private final Session.Buffer hessian;
  private final Session.Buffer factor;
  private final Session.Buffer vectors;
  private final Session.Buffer scratch;
  private int factorOrder;
  private int factorStride;

  /** The scratch buffer is shared: its contents do not outlast a call. */
  Residents(Session session, Blas blas, BlockedCholesky cholesky, Session.Buffer scratch) {
    this.blas = blas;
    this.cholesky = cholesky;
    this.scratch = scratch;
    hessian = session.newBuffer();
    factor = session.newBuffer();
    vectors = session.newBuffer();
  }

  void multiply(Symmetric matrix, double[] x, double[] y) {
    int order = matrix.order();
    DeviceBlock pair = vectors.shaped(order, 2);
    blas.upload(order, 1, x, 0, order, pair);
    blas.multiply(order, keep(matrix), pair, pair.at(0, 1));
    blas.download(order, 1, pair.at(0, 1), y, 0, order);
  }

  boolean extendFactor(Part part, int known, double[] r, int stride) {
    int added = part.order() - known;
    DeviceBlock copy = factor.shaped(stride, stride);
    if (known > 0 && findInFactor(known, known, r, 0, stride) == null) {
      blas.upload(known, known, r, 0, stride, copy);
    }
    factor.mirrored = null;
    gather(part, known, copy.at(0, known));
    cholesky.eliminate(known, added, copy);
    if (!cholesky.factor(added, copy.at(known, known))) {
      return false;
    }
    // The host solves with the factor at each pivot.
    blas.download(part.order(), added, copy.at(0, known), r, known * stride, stride);
    factor.mirrored = r;
    factorOrder = part.order();
    factorStride = stride;
    return true;
  }

  /** Returns the device's copy of a host block, if the block lies in the kept factor. */
  @Nullable DeviceBlock findInFactor(int rows, int columns, double[] a, int offset, int stride) {
    if (factor.mirrored != a || stride != factorStride) {
      return null;
    }
    int row = offset % stride;
    int column = offset / stride;
    return row + rows <= column + columns && column + columns <= factorOrder
        ? factor.shaped(stride, stride).at(row, column)
        : null;
  }

  void forgetFactor(double[] r) {
    if (factor.mirrored == r) {
      factor.mirrored = null;
    }
  }

  private DeviceBlock keep(Symmetric matrix) {
    DeviceBlock copy = hessian.shaped(matrix.order(), matrix.order());
    if (hessian.mirrored != matrix) {
      blas.upload(matrix.order(), matrix.order(), matrix.values(), 0, matrix.order(), copy);
      hessian.mirrored = matrix;
    }
    return copy;
  }

  /** Picks the columns, then the rows, with one call for each run of consecutive indices. */
  private void gather(Part part, int first, DeviceBlock out) {
    int order = part.order();
    int height = part.whole().order();
    int width = order - first;
    DeviceBlock whole = keep(part.whole());
    DeviceBlock columns = scratch.shaped(height, width);
    for (int slot = first; slot < order; ) {
      int run = runAt(part, slot);
      blas.copy(height, run, 1, whole.at(0, part.indices()[slot]), columns.at(0, slot - first));
      slot += run;
    }
    for (int slot = 0; slot < order; ) {
      int run = runAt(part, slot);
      blas.copy(run, width, part.weight(), columns.at(part.indices()[slot], 0), out.at(slot, 0));
      slot += run;
    }
    DeviceBlock scales = vectors.shaped(order, 1);
    blas.upload(order, 1, part.scales(), 0, order, scales);
    blas.scale(order, width, scales, out, scales.at(first, 0));
  }

  private static int runAt(Part part, int slot) {
    int run = 1;
    while (slot + run < part.order() && part.indices()[slot + run] == part.indices()[slot] + run) {
      run++;
    }
    return run;
  }
}
