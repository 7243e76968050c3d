package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.prepare.presolve.SparseQp;
import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;

/**
 * Newton's system with the rows eliminated: one Gram product and one Cholesky factorisation of the
 * dense P + D + A'E⁻¹A. That squares the rows' condition number, so the shifts are larger, and a
 * hard problem needs the {@link AugmentedSystem}.
 */
final class NormalEquations implements NewtonSystem {
  /** The Gram product takes this many rows at a time, which then stay in cache. */
  private static final int PANEL = 248;

  private final SparseQp qp;
  private final DenseKernels kernels;
  private final int n;
  private final double[] factor;
  private final double[] panel;
  private final double[] weights;
  private final double[] pushes;
  private final double[] roots;
  private final int[] chosen = new int[PANEL];
  private final RowMatrix columns;

  /** A'A over the equalities, which all have the same weight. */
  private final double[] equalityGram;

  private int inequalities;

  NormalEquations(SparseQp qp, RowMatrix columns, DenseKernels kernels) {
    this.columns = columns;
    this.qp = qp;
    this.kernels = kernels;
    n = qp.variables();
    int m = qp.rows().rows();
    factor = Heap.doubles((long) n * n);
    panel = Heap.doubles((long) n * Math.min(m, PANEL));
    weights = new double[m];
    pushes = new double[m];
    roots = new double[m];
    for (int i = 0; i < m; i++) {
      weights[i] = isEquality(i) ? 1 : 0;
      inequalities += isEquality(i) ? 0 : 1;
    }
    equalityGram = Heap.doubles(inequalities < m ? factor.length : 0);
    addGram(true, equalityGram);
  }

  private boolean isEquality(int row) {
    return qp.lower()[n + row] == qp.upper()[n + row];
  }

  @Override
  public double solvesPerFactor() {
    return n * (n / 3.0 + inequalities) / (40 * (n + 2.0 * weights.length));
  }

  @Override
  public boolean factor(double[] diagonal, double primalShift, double dualShift) {
    double least = Tolerances.NORMAL_SHIFT_GROWTH * dualShift;
    double equalityWeight = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 / (diagonal[n + i] + least);
      equalityWeight = isEquality(i) ? weights[i] : equalityWeight;
    }
    RowMatrix hessian = qp.hessian();
    for (int j = 0; j < n; j++) {
      hessian.copyRow(j, j + 1, factor, j * n);
      if (equalityWeight > 0) {
        Vectors.addScaled(j + 1, equalityWeight, equalityGram, j * n, factor, j * n);
      }
      factor[j * n + j] += diagonal[j] + Tolerances.NORMAL_SHIFT_GROWTH * primalShift;
    }
    addGram(false, factor);
    return kernels.cholesky(n, factor, 0, n);
  }

  /** Adds the weighted outer products of the equalities, or of the other rows. */
  private void addGram(boolean equalities, double[] sum) {
    int m = weights.length;
    for (int i = 0; i < m; i++) {
      roots[i] =
          isEquality(i) == equalities && weights[i] > 2 / Tolerances.RIGID
              ? Math.sqrt(weights[i])
              : 0;
    }
    if (!(columns instanceof DenseRows dense)) {
      for (int i = 0; i < m; i++) {
        if (roots[i] > 0) {
          addOuterProduct(i, sum);
        }
      }
      return;
    }
    for (int next = 0; next < m; ) {
      int depth = 0;
      for (; next < m && depth < PANEL; next++) {
        chosen[depth] = next;
        depth += roots[next] > 0 ? 1 : 0;
      }
      if (depth > 0) {
        loadPanel(dense.values(), depth);
        kernels.addGram(n, depth, 1, panel, 0, depth, sum, 0, n);
      }
    }
  }

  private void loadPanel(double[] entries, int depth) {
    int m = weights.length;
    boolean adjacent = chosen[depth - 1] - chosen[0] == depth - 1;
    for (int j = 0; j < n; j++) {
      if (adjacent) {
        System.arraycopy(entries, j * m + chosen[0], panel, j * depth, depth);
        Vectors.multiplyEach(depth, 1, roots, chosen[0], panel, j * depth);
      } else {
        for (int k = 0; k < depth; k++) {
          panel[j * depth + k] = roots[chosen[k]] * entries[j * m + chosen[k]];
        }
      }
    }
  }

  private void addOuterProduct(int row, double[] sum) {
    RowMatrix rows = qp.rows();
    for (int p = rows.start(row); p < rows.start(row + 1); p++) {
      int column = rows.columnAt(row, p) * n;
      double weight = weights[row] * rows.valueAt(p);
      for (int q = rows.start(row); q <= p; q++) {
        sum[column + rows.columnAt(row, q)] += weight * rows.valueAt(q);
      }
    }
  }

  @Override
  public void solveRoughly(double[] b) {
    for (int i = 0; i < weights.length; i++) {
      pushes[i] = weights[i] * b[n + i];
    }
    qp.rows().addTransposed(pushes, 0, b);
    Vectors.solveUpperTransposed(n, factor, 0, n, b, 0);
    Vectors.solveUpper(n, factor, 0, n, b, 0);
    qp.rows().multiply(b, b, n);
    for (int i = 0; i < weights.length; i++) {
      b[n + i] = weights[i] * b[n + i] - pushes[i];
    }
  }
}
