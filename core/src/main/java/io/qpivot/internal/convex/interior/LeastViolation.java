package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.matrix.RowBuilder;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.prepare.presolve.SparseQp;

/**
 * The problem of least violation: minimise e'e/2 with the rows' limits on Ax + e. It always has an
 * optimum. Either e is zero there and x is feasible, or the row duals, which equal e, are a Farkas
 * certificate.
 */
final class LeastViolation {
  private LeastViolation() {}

  static SparseQp of(SparseQp qp) {
    int n = qp.variables();
    RowMatrix given = qp.rows();
    int m = given.rows();
    RowBuilder hessian = new RowBuilder(n + m, m);
    for (int j = 0; j < n + m; j++) {
      hessian.add(j, j < n ? 0 : 1);
      hessian.endRow();
    }
    RowBuilder rows = new RowBuilder(m, (long) given.start(m) + m);
    for (int i = 0; i < m; i++) {
      rows.addRow(given, i);
      rows.add(n + i, 1);
      rows.endRow();
    }
    return new SparseQp(
        hessian.build(n + m),
        rows.build(n + m),
        new double[n + m],
        SparseQp.inserting(qp.lower(), n, m, Double.NEGATIVE_INFINITY),
        SparseQp.inserting(qp.upper(), n, m, Double.POSITIVE_INFINITY));
  }

  /** A vector of this problem without the entries of e. */
  static double[] narrowed(double[] wide, SparseQp qp) {
    return SparseQp.removing(wide, qp.variables(), qp.rows().rows(), qp.size());
  }
}
