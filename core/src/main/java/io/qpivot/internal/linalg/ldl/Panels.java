package io.qpivot.internal.linalg.ldl;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Watch;
import io.qpivot.kernel.DenseKernels;

/**
 * The trailing part of the factor, as R'SR with R upper triangular and S a diagonal of signs. The
 * positive pivots of a panel come first, so it takes two Cholesky factorisations: of its leading
 * block, and of the negated Schur complement of that block.
 */
final class Panels {
  private final Layout layout;
  private final Supernodes nodes;
  private final DenseKernels kernels;
  private final PanelUpdates updates;
  private final double[] values;
  private final int[] positives;
  private final double[] saved;
  private final double[] gathered;

  Panels(Layout layout, ThinColumns thin, DenseKernels kernels) {
    this.layout = layout;
    this.kernels = kernels;
    nodes = layout.nodes;
    values = layout.values;
    positives = new int[nodes.count - nodes.thinCount];
    int widest = 0;
    int tallest = 0;
    for (int node = nodes.thinCount; node < nodes.count; node++) {
      widest = Math.max(widest, nodes.width(node));
      tallest = Math.max(tallest, layout.rowsBelow(node));
      for (int j = nodes.first[node]; j < nodes.first[node + 1] && nodes.positive[j]; j++) {
        positives[node - nodes.thinCount]++;
      }
    }
    saved = new double[widest * widest];
    gathered = new double[tallest];
    updates = new PanelUpdates(layout, thin, positives, kernels);
  }

  void factor(PivotRule rule, Watch watch) {
    updates.reset();
    for (int node = nodes.thinCount; node < nodes.count; node++) {
      updates.applyTo(node, watch);
      int width = nodes.width(node);
      int height = width + layout.rowsBelow(node);
      factorPanel(layout.panelStart(node), width, height, positives[node - nodes.thinCount], rule);
      updates.enqueue(node, layout.rowStarts[node]);
      watch.spend((long) width * width * height);
    }
  }

  private void factorPanel(int start, int width, int height, int plus, PivotRule rule) {
    int minus = width - plus;
    int border = start + plus * width;
    int corner = border + plus;
    if (plus > 0) {
      factorBlock(start, plus, height, width, rule);
    }
    if (minus == 0) {
      return;
    }
    if (plus > 0) {
      kernels.addProduct(
          true,
          minus,
          height - plus,
          plus,
          -1,
          values,
          border,
          width,
          values,
          border,
          width,
          values,
          corner,
          width);
    }
    for (int i = 0; i < height - plus; i++) {
      for (int p = corner + i * width, end = p + minus; p < end; p++) {
        values[p] = -values[p];
      }
    }
    factorBlock(corner, minus, height - plus, width, rule);
  }

  private void factorBlock(int start, int order, int height, int stride, PivotRule rule) {
    for (int j = 0; j < order; j++) {
      System.arraycopy(values, start + j * stride, saved, j * order, j + 1);
    }
    boolean sound = kernels.cholesky(order, values, start, stride);
    for (int j = 0; sound && j < order; j++) {
      double root = values[start + j * stride + j];
      sound = rule.accepts(root * root);
    }
    if (!sound) {
      factorSavedBlock(start, order, stride, rule);
    }
    if (height > order) {
      kernels.solveTransposed(
          order, height - order, values, start, stride, values, start + order * stride, stride);
    }
  }

  /** Starts again, a column at a time, because the kernels cannot replace a pivot. */
  private void factorSavedBlock(int start, int order, int stride, PivotRule rule) {
    for (int j = 0; j < order; j++) {
      int column = start + j * stride;
      System.arraycopy(saved, j * order, values, column, j + 1);
      Vectors.solveUpperTransposed(j, values, start, stride, values, column);
      double pivot = values[column + j] - Vectors.dot(j, values, column, values, column);
      values[column + j] = Math.sqrt(rule.mend(pivot));
    }
  }

  /** Solves R'Sy = x. */
  void solveForward(double[] x) {
    for (int node = nodes.thinCount; node < nodes.count; node++) {
      int first = nodes.first[node];
      int width = nodes.width(node);
      int start = layout.panelStart(node);
      int below = layout.rowsBelow(node);
      Vectors.solveUpperTransposed(width, values, start, width, x, first);
      Vectors.dotColumns(width, below, values, start + width * width, width, x, first, gathered, 0);
      for (int i = 0, p = layout.rowStarts[node]; i < below; i++) {
        x[layout.rows[p + i]] -= gathered[i];
      }
      for (int j = first + positives[node - nodes.thinCount]; j < first + width; j++) {
        x[j] = -x[j];
      }
    }
  }

  /** Solves Ry = x. */
  void solveBackward(double[] x) {
    for (int node = nodes.count - 1; node >= nodes.thinCount; node--) {
      int first = nodes.first[node];
      int width = nodes.width(node);
      int start = layout.panelStart(node);
      int below = layout.rowsBelow(node);
      for (int i = 0, p = layout.rowStarts[node]; i < below; i++) {
        gathered[i] = -x[layout.rows[p + i]];
      }
      Vectors.addColumns(width, below, values, start + width * width, width, gathered, 0, x, first);
      Vectors.solveUpper(width, values, start, width, x, first);
    }
  }
}
