package io.qpivot.internal.convex.interior;

import io.qpivot.internal.prepare.presolve.SparseQp;

/** The finite inequality limits of a problem, each written as sign (value - bound) &ge; 0. */
final class Limits {
  final int count;

  /** The variable or row that each one limits. */
  final int[] indices;

  final double[] signs;
  final double[] bounds;

  /** By index: whether it is an equality, which has no entry here. */
  final boolean[] equalities;

  Limits(SparseQp qp) {
    double[] lower = qp.lower();
    double[] upper = qp.upper();
    equalities = new boolean[qp.size()];
    int found = 0;
    for (int i = 0; i < qp.size(); i++) {
      equalities[i] = i >= qp.variables() && lower[i] == upper[i];
      if (!equalities[i]) {
        found += (Double.isFinite(lower[i]) ? 1 : 0) + (Double.isFinite(upper[i]) ? 1 : 0);
      }
    }
    count = found;
    indices = new int[count];
    signs = new double[count];
    bounds = new double[count];
    for (int i = 0, k = 0; i < qp.size(); i++) {
      for (int sign = 1; sign >= -1 && !equalities[i]; sign -= 2) {
        double bound = sign > 0 ? lower[i] : upper[i];
        if (Double.isFinite(bound)) {
          indices[k] = i;
          signs[k] = sign;
          bounds[k++] = bound;
        }
      }
    }
  }
}
