package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;

/** The Cholesky factor R'R of the Hessian on a set of variables, which can grow in blocks. */
final class HessianFactor {

  /** The variables, in the order of R. */
  final IndexSet covered;

  double[] r = {};
  int stride;

  private final DenseKernels kernels;
  private final Scratch store = new Scratch();
  private final Scratch gathering = new Scratch();

  /** Whether every pivot of the last extension was positive, even if too small for use. */
  boolean positive;

  /**
   * The least pivot met so far, as a share of its diagonal entry. It is zero after an unfit one.
   */
  double leastPivot = 1;

  HessianFactor(int variables, DenseKernels kernels) {
    this.kernels = kernels;
    covered = new IndexSet(variables);
  }

  /** Starts again, with room for about this many variables. */
  void clear(int expected, int variables) {
    covered.clear();
    stride = Math.min(variables, expected + expected / 4 + 16);
    r = store.atLeast((long) stride * stride);
  }

  /** Makes R the factor of the whole Hessian, and returns whether it is fit for use. */
  boolean coverAll(ScaledMatrices matrices) {
    int variables = matrices.variables();
    if (leastPivot == 0) {
      return false;
    }
    clear(variables, variables);
    for (int j = 0; j < variables; j++) {
      covered.add(j);
    }
    return extend(matrices, 0);
  }

  /** Extends R over the wanted variables that it lacks, and returns whether it is fit for use. */
  boolean cover(ScaledMatrices matrices, IndexSet wanted) {
    int old = covered.size();
    for (int slot = 0; slot < wanted.size(); slot++) {
      if (!covered.contains(wanted.get(slot))) {
        covered.add(wanted.get(slot));
      }
    }
    return covered.size() == old || extend(matrices, old);
  }

  private boolean extend(ScaledMatrices matrices, int old) {
    positive = matrices.extendFactor(covered, old, r, stride, kernels, gathering);
    boolean fit = positive;
    for (int slot = old; fit && slot < covered.size(); slot++) {
      double root = r[slot * stride + slot];
      double least = Tolerances.SMALLEST_HESSIAN_PIVOT;
      leastPivot = Math.min(leastPivot, root * root / matrices.diagonal(covered.get(slot)));
      fit = root * root > least * Math.max(least, matrices.diagonal(covered.get(slot)));
    }
    if (!fit) {
      covered.clear();
      leastPivot = 0;
    }
    return fit;
  }
}
