package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.lu.SparseLu;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.prepare.scale.ScaledMatrices;

/** Factors any sparse KKT matrix, down to that of a linear program, by Gaussian elimination. */
record SparseLuFactor(Members members, SparseLu lu) implements BaseFactor {
  private static final int SMALLEST_ORDER = 40;
  private static final double DENSEST = 0.15;

  /** Whether the members' matrix is large and empty enough, if they are typical of the problem. */
  boolean suits(ScaledMatrices matrices) {
    if (members.size() < SMALLEST_ORDER
        || !(matrices.originalHessian() instanceof ExplicitSymmetric hessian
            && hessian.entries() instanceof SparseRows)) {
      return false;
    }
    RowMatrix rows = matrices.rows();
    double freeShare = members.free.size() / (double) matrices.variables();
    double heldShare = members.held.size() / Math.max(1.0, rows.rows());
    double entries =
        freeShare * (freeShare * hessian.storedEntries() + 2 * heldShare * rows.start(rows.rows()));
    return entries < DENSEST * members.size() * members.size();
  }

  @Override
  public Result factor(ScaledMatrices matrices, boolean prune) {
    int free = members.free.size();
    lu.begin(members.size());
    RowMatrix hessian = ((ExplicitSymmetric) matrices.originalHessian()).entries();
    for (int slot = 0; slot < free; slot++) {
      int j = members.free.get(slot);
      double scale = matrices.weight() * matrices.unit(j);
      for (int p = hessian.start(j); p < hessian.start(j + 1); p++) {
        int i = hessian.columnAt(j, p);
        if (members.free.contains(i)) {
          lu.add(members.free.slotOf(i), slot, scale * matrices.unit(i) * hessian.valueAt(p));
        }
      }
    }
    RowMatrix rows = matrices.rows();
    for (int position = free; position < members.size(); position++) {
      int row = members.held.get(position - free);
      for (int p = rows.start(row); p < rows.start(row + 1); p++) {
        int slot = members.free.slotOf(rows.columnAt(row, p));
        if (slot >= 0) {
          lu.add(slot, position, rows.valueAt(p));
          lu.add(position, slot, rows.valueAt(p));
        }
      }
    }
    if (lu.factor(BaseFactor.threshold(prune))) {
      return Result.FACTORED;
    }
    for (int position = 0; position < members.size(); position++) {
      members.dependent[position] = lu.isDependent(position);
    }
    return Result.SINGULAR;
  }

  @Override
  public void solve(double[] b) {
    lu.solve(b);
  }

  @Override
  public int updateBudget() {
    return 40;
  }
}
