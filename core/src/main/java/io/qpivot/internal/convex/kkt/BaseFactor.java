package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.prepare.scale.ScaledMatrices;

/** One way to factor the KKT matrix [P A'; A 0] of a partition's members. */
interface BaseFactor {
  /** How a factorisation ended. */
  enum Result {
    FACTORED,
    /** The matrix is singular; it is regular without the members now marked as dependent. */
    SINGULAR,
    /** This way cannot be trusted with the matrix, which may still be regular. */
    UNSUITED
  }

  /**
   * Factors the matrix.
   *
   * @param prune whether a member that is merely close to dependent should be marked
   */
  Result factor(ScaledMatrices matrices, boolean prune);

  /** Overwrites b, which is in the members' order, with the solution. */
  void solve(double[] b);

  /** The number of updates after which factoring again is cheaper than carrying them. */
  int updateBudget();

  /** The share of its column below which a pivot counts as zero. */
  static double threshold(boolean prune) {
    return prune ? Tolerances.NEARLY_DEPENDENT : Tolerances.DEPENDENT;
  }

  /** The update budget of a dense factor of this order. */
  static int denseBudget(int order) {
    return Math.min(16 + order / 8, 200);
  }
}
