package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.matrix.RowBuilder;
import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.prepare.presolve.SparseQp;
import java.util.Arrays;

/**
 * The problem of the steepest ray: minimise d'd/2 + q'd with Pd = 0, over the directions that keep
 * every limit. It always has an optimum, which is zero unless the objective can fall without end.
 */
final class SteepestRay {
  private SteepestRay() {}

  static SparseQp of(SparseQp qp) {
    int n = qp.variables();
    RowBuilder identity = new RowBuilder(n, n);
    for (int j = 0; j < n; j++) {
      identity.add(j, 1);
      identity.endRow();
    }
    RowBuilder rows = new RowBuilder(qp.size(), qp.size());
    append(rows, qp.rows());
    append(rows, qp.hessian());
    return new SparseQp(
        identity.build(n), rows.build(n), qp.costs(), atZero(qp.lower(), n), atZero(qp.upper(), n));
  }

  private static void append(RowBuilder rows, SparseRows matrix) {
    for (int i = 0; i < matrix.rows(); i++) {
      rows.addRow(matrix, i);
      rows.endRow();
    }
  }

  private static double[] atZero(double[] limits, int more) {
    double[] moved = new double[limits.length + more];
    Arrays.setAll(moved, i -> i < limits.length && Double.isInfinite(limits[i]) ? limits[i] : 0);
    return moved;
  }
}
