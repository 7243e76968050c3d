package io.qpivot.internal.linalg.ldl;

import io.qpivot.kernel.DenseKernels;

/** The numbers of a factor: its thin columns, and then its panels. */
final class NumericFactor {
  private final Layout layout;
  private final ThinColumns thin;
  private final Panels panels;
  private final PivotRule rule = new PivotRule();
  private final double[] work;

  NumericFactor(Layout layout, DenseKernels kernels) {
    this.layout = layout;
    thin = new ThinColumns(layout);
    panels = new Panels(layout, thin, kernels);
    work = new double[layout.nodes.vertices.length];
  }

  /** Returns how many pivots were replaced. */
  int factor(double[] matrix, double smallest, double replacement, Watch watch) {
    rule.reset(smallest, replacement);
    layout.load(matrix);
    thin.factor(rule, work, watch);
    panels.factor(rule, watch);
    return rule.replaced();
  }

  void solve(double[] b) {
    int[] vertices = layout.nodes.vertices;
    for (int j = 0; j < vertices.length; j++) {
      work[j] = b[vertices[j]];
    }
    thin.solveForward(work);
    panels.solveForward(work);
    panels.solveBackward(work);
    thin.solveBackward(work);
    for (int j = 0; j < vertices.length; j++) {
      b[vertices[j]] = work[j];
    }
  }
}
