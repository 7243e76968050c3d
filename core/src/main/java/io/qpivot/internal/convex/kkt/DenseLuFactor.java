package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.lu.DenseLu;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;

/** Factors any dense KKT matrix, singular Hessian block or not, by Gaussian elimination. */
record DenseLuFactor(Members members, DenseLu lu, DenseKernels kernels, Scratch gathering)
    implements BaseFactor {

  @Override
  public Result factor(ScaledMatrices matrices, boolean prune) {
    int order = members.size();
    int free = members.free.size();
    double[] k = lu.begin(order, order);
    matrices.gatherHessian(members.free, 0, k, order, kernels, gathering);
    for (int j = free; j < order; j++) {
      matrices.rows().gatherRow(members.held.get(j - free), members.free, k, j * order);
    }
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < Math.min(j, free); i++) {
        k[i * order + j] = k[j * order + i];
      }
    }
    if (lu.factor(BaseFactor.threshold(prune))) {
      return Result.FACTORED;
    }
    // Columns that span a symmetric matrix pick out a regular principal submatrix.
    for (int j = 0; j < order; j++) {
      members.dependent[j] = lu.isDependent(j);
    }
    return Result.SINGULAR;
  }

  @Override
  public void solve(double[] b) {
    lu.solve(b);
  }

  @Override
  public int updateBudget() {
    return BaseFactor.denseBudget(2 * members.size());
  }
}
