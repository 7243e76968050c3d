package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.convex.kkt.BaseFactor.Result;
import io.qpivot.internal.linalg.lu.DenseLu;
import io.qpivot.internal.linalg.lu.SparseLu;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/** Factors each partition in the fastest way that its structure and conditioning allow. */
final class BaseFactors {
  /** Beyond this many held rows, a sparse factor beats the dense Schur complement of a diagonal. */
  private static final int FEW_ROWS = 30;

  final RangeSpaceFactor rangeSpace;
  private final Members members;
  private final DiagonalFactor diagonal;
  private final SparseLuFactor sparse;
  private final DenseLuFactor dense;

  /** The way that the last factorisation took. */
  BaseFactor current;

  private boolean careful;

  BaseFactors(int variables, int size, Members members, DenseKernels kernels) {
    this.members = members;
    rangeSpace = new RangeSpaceFactor(variables, size, members, kernels);
    diagonal = new DiagonalFactor(variables, members, kernels);
    sparse = new SparseLuFactor(members, new SparseLu(kernels));
    dense = new DenseLuFactor(members, new DenseLu(kernels), kernels, new Scratch());
    current = dense;
  }

  /** Drops what was learnt about the matrices. */
  void forget() {
    rangeSpace.forget();
    careful = false;
  }

  /**
   * Gives up the Schur complement, which squares the rows' condition number. Returns whether the
   * current factor would change.
   */
  boolean becomeCareful(ScaledMatrices matrices) {
    careful = true;
    return current == rangeSpace || (current == diagonal && sparse.suits(matrices));
  }

  /** Returns whether the members' matrix is regular; if not, the dependent ones are marked. */
  boolean factor(ScaledMatrices matrices, boolean prune) {
    Arrays.fill(members.dependent, 0, members.size(), false);
    boolean isSparse = sparse.suits(matrices);
    Result result = Result.UNSUITED;
    if (!(isSparse && (careful || members.held.size() > FEW_ROWS)) && diagonal.suits(matrices)) {
      current = diagonal;
      result = diagonal.factor(matrices, prune);
    } else if (!isSparse && !careful && allFreeAreCurved(matrices)) {
      current = rangeSpace;
      result = rangeSpace.factor(matrices, prune);
    }
    if (result == Result.UNSUITED) {
      current = isSparse ? sparse : dense;
      result = current.factor(matrices, prune);
    }
    return result == Result.FACTORED;
  }

  private boolean allFreeAreCurved(ScaledMatrices matrices) {
    for (int slot = 0; slot < members.free.size(); slot++) {
      if (!(matrices.diagonal(members.free.get(slot)) > 0)) {
        return false;
      }
    }
    return true;
  }
}
