package io.qpivot.internal.linalg.dense;

import io.qpivot.internal.linalg.dense.BlockProduct.Form;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.kernel.SelfCheck;
import org.jspecify.annotations.Nullable;

/**
 * The pure Java back end. Work too small or too thin to repay packing is done a column at a time,
 * and does not even load the packed code. A large triangle is split until it fits in cache, which
 * leaves most of the work to the matrix product.
 */
final class JavaKernels implements DenseKernels {
  static final String NAME = "java";

  private static final int LARGEST_PANEL_FACTOR = 192;
  private static final int LARGEST_PANEL_SOLVE = 256;

  private record Packed(Workers workers, BlockProduct product, PanelSolve solve) {}

  private final int threads;

  /** The self-check packs everything, because its work is small. */
  private final boolean isSelfCheck;

  private @Nullable Packed packed;

  JavaKernels(int threads) {
    this(threads, false);
  }

  private JavaKernels(int threads, boolean isSelfCheck) {
    this.threads = threads;
    this.isSelfCheck = isSelfCheck;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean cholesky(int order, double[] a, int offset, int stride) {
    if (order > LARGEST_PANEL_FACTOR) {
      return splitCholesky(
          this, Math.min(half(order), LARGEST_PANEL_SOLVE), order, a, offset, stride);
    }
    if (order >= Crossovers.BLOCKED_ORDER || isSelfCheck) {
      return PanelCholesky.factor(order, a, offset, stride, packed().workers.callersWorkspace());
    }
    for (int j = 0; j < order; j++) {
      int column = offset + j * stride;
      Vectors.solveUpperTransposed(j, a, offset, stride, a, column);
      double pivot = a[column + j] - Vectors.dot(j, a, column, a, column);
      if (!(pivot > 0)) {
        return false;
      }
      a[column + j] = Math.sqrt(pivot);
    }
    return true;
  }

  /**
   * R11 = chol(A11), R12 = R11'\A12 and R22 = chol(A22 - R12'R12), where A11 has the head's order.
   */
  static boolean splitCholesky(
      DenseKernels kernels, int head, int order, double[] a, int offset, int stride) {
    int rest = order - head;
    int border = offset + head * stride;
    if (!kernels.cholesky(head, a, offset, stride)) {
      return false;
    }
    kernels.solveTransposed(head, rest, a, offset, stride, a, border, stride);
    kernels.addGram(rest, head, -1, a, border, stride, a, border + head, stride);
    return kernels.cholesky(rest, a, border + head, stride);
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
    if (!repaysPacking(order, count, order)) {
      for (int j = 0; j < count; j++) {
        Vectors.solveUpperTransposed(order, r, rOffset, rStride, b, bOffset + j * bStride);
      }
    } else if (order <= LARGEST_PANEL_SOLVE) {
      PanelSolve solve = packed().solve;
      solve.r.set(r, rOffset, rStride);
      solve.b.set(b, bOffset, bStride);
      solve.solve(order, count, packed().workers);
    } else {
      int head = half(order);
      int rest = order - head;
      int border = rOffset + head * rStride;
      int below = bOffset + head;
      solveTransposed(head, count, r, rOffset, rStride, b, bOffset, bStride);
      addProduct(
          true, rest, count, head, -1, r, border, rStride, b, bOffset, bStride, b, below, bStride);
      solveTransposed(rest, count, r, border + head, rStride, b, below, bStride);
    }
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
    if (repaysPacking(order, order, depth)) {
      BlockProduct product = packed().product;
      product.a.set(a, aOffset, aStride);
      product.b.set(a, aOffset, aStride);
      product.c.set(c, cOffset, cStride);
      product.add(Form.TRANSPOSED_UPPER, order, order, depth, weight, packed().workers);
      return;
    }
    for (int j = 0; j < order; j++) {
      for (int i = 0; i <= j; i++) {
        c[cOffset + i + j * cStride] +=
            weight * Vectors.dot(depth, a, aOffset + i * aStride, a, aOffset + j * aStride);
      }
    }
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
    if (repaysPacking(rows, columns, depth)) {
      BlockProduct product = packed().product;
      product.a.set(a, aOffset, aStride);
      product.b.set(b, bOffset, bStride);
      product.c.set(c, cOffset, cStride);
      product.add(
          transposeA ? Form.TRANSPOSED : Form.PLAIN,
          rows,
          columns,
          depth,
          weight,
          packed().workers);
      return;
    }
    for (int j = 0; j < columns; j++) {
      int from = bOffset + j * bStride;
      int to = cOffset + j * cStride;
      if (transposeA) {
        for (int i = 0; i < rows; i++) {
          c[to + i] += weight * Vectors.dot(depth, a, aOffset + i * aStride, b, from);
        }
      } else {
        for (int k = 0; k < depth; k++) {
          Vectors.addScaled(rows, weight * b[from + k], a, aOffset + k * aStride, c, to);
        }
      }
    }
  }

  @Override
  public void close() {
    if (packed != null) {
      packed.workers.close();
      packed = null;
    }
  }

  /** About half, in whole tiles. */
  private static int half(int order) {
    return Panels.blocks(order / 2, Panels.ROWS) * Panels.ROWS;
  }

  private static boolean repaysPacking(int rows, int columns, int depth) {
    return Math.min(rows, columns) >= Crossovers.BLOCKED_WIDTH
        && (double) rows * columns * depth >= Crossovers.BLOCKED_VOLUME;
  }

  private Packed packed() {
    if (packed == null) {
      if (!isSelfCheck) {
        Checked.require();
      }
      packed = new Packed(new Workers(threads), new BlockProduct(), new PanelSolve());
    }
    return packed;
  }

  /** Checks the packed code once in a process. */
  static final class Checked {
    private static final boolean PASSED = SelfCheck.passes(new JavaKernels(1, true));

    private Checked() {}

    static void require() {
      if (!PASSED) {
        throw new KernelUnavailableException(SelfCheck.FAILURE);
      }
    }
  }
}
