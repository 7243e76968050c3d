package io.qpivot.internal.linalg.dense;

import io.qpivot.internal.linalg.dense.BlockProduct.Form;
import io.qpivot.kernel.DenseKernels;

/**
 * Cubic work in Java. A triangle is split until it fits in cache, which leaves most of the work to
 * the matrix product: R11 = chol(A11), R12 = R11'\A12, R22 = chol(A22 - R12'R12).
 */
final class BlockedKernels implements DenseKernels {
  private static final int LARGEST_PANEL_FACTOR = 192;
  private static final int LARGEST_PANEL_SOLVE = 256;

  private final Workers workers;
  private final BlockProduct product = new BlockProduct();
  private final PanelSolve panelSolve = new PanelSolve();

  BlockedKernels(int threads) {
    workers = new Workers(threads);
  }

  @Override
  public String name() {
    return JavaKernels.NAME;
  }

  @Override
  public boolean cholesky(int order, double[] a, int offset, int stride) {
    if (order <= LARGEST_PANEL_FACTOR) {
      return PanelCholesky.factor(order, a, offset, stride, workers.callersWorkspace());
    }
    int head = Math.min(half(order), LARGEST_PANEL_SOLVE);
    int rest = order - head;
    int border = offset + head * stride;
    if (!cholesky(head, a, offset, stride)) {
      return false;
    }
    solveTransposed(head, rest, a, offset, stride, a, border, stride);
    addGram(rest, head, -1, a, border, stride, a, border + head, stride);
    return cholesky(rest, a, border + head, stride);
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
    if (order <= LARGEST_PANEL_SOLVE) {
      panelSolve.r.set(r, rOffset, rStride);
      panelSolve.b.set(b, bOffset, bStride);
      panelSolve.solve(order, count, workers);
      return;
    }
    int head = half(order);
    int rest = order - head;
    int border = rOffset + head * rStride;
    solveTransposed(head, count, r, rOffset, rStride, b, bOffset, bStride);
    addProduct(
        true,
        rest,
        count,
        head,
        -1,
        r,
        border,
        rStride,
        b,
        bOffset,
        bStride,
        b,
        bOffset + head,
        bStride);
    solveTransposed(rest, count, r, border + head, rStride, b, bOffset + head, bStride);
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
    product.a.set(a, aOffset, aStride);
    product.b.set(a, aOffset, aStride);
    product.c.set(c, cOffset, cStride);
    product.add(Form.TRANSPOSED_UPPER, order, order, depth, weight, workers);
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
    product.a.set(a, aOffset, aStride);
    product.b.set(b, bOffset, bStride);
    product.c.set(c, cOffset, cStride);
    product.add(transposeA ? Form.TRANSPOSED : Form.PLAIN, rows, columns, depth, weight, workers);
  }

  @Override
  public void close() {
    workers.close();
  }

  /** About half, in whole tiles. */
  private static int half(int order) {
    return Panels.blocks(order / 2, Panels.ROWS) * Panels.ROWS;
  }
}
