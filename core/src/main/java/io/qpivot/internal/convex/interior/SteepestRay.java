package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.matrix.RowBuilder;
import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.prepare.presolve.SparseQp;
import java.util.Arrays;

/**
 * The problem of the steepest ray: minimise d'd/2 + q'd with Pd = 0, over the directions that keep
 * every limit. It always has an optimum, which is zero unless the objective can fall without end.
 */
public final class SteepestRay {
  private SteepestRay() {}

  static SparseQp of(SparseQp qp) {
    int n = qp.variables();
    SparseRows identity = new RowBuilder(n, n).addIdentity(0, n).build(n);
    RowBuilder rows = new RowBuilder(qp.size(), qp.size()).addRows(qp.rows()).addRows(qp.hessian());
    return new SparseQp(
        identity, rows.build(n), qp.costs(), cone(qp.lower(), n), cone(qp.upper(), n));
  }

  /** The limits of a direction, followed by zeros for the rows of Pd = 0. */
  public static double[] cone(double[] limits, int more) {
    double[] moved = new double[limits.length + more];
    Arrays.setAll(moved, i -> i < limits.length && Double.isInfinite(limits[i]) ? limits[i] : 0);
    return moved;
  }
}
