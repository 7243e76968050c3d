package io.qpivot;

import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import java.util.List;

/** The methods that AUTO tries on a convex problem, in order, until one proves its answer. */
final class Routes {
  /** Up to this many variables and rows, pivots cost less than an ordering and its factors. */
  private static final int SMALL = 100;

  /** Up to this many, the simplex method beats the interior-point method on a linear program. */
  private static final int MODEST_LINEAR = 1500;

  /** Beyond this many, factoring a sparse partition costs more than a warm start saves. */
  private static final int LARGEST_WARM = 20_000;

  private static final List<Method> PIVOT_FIRST = List.of(Method.PIVOT, Method.INTERIOR);
  private static final List<Method> INTERIOR_FIRST = List.of(Method.INTERIOR, Method.PIVOT);
  private static final List<Method> SIMPLEX_FIRST =
      List.of(Method.SIMPLEX, Method.INTERIOR, Method.PIVOT);
  private static final List<Method> INTERIOR_THEN_SIMPLEX =
      List.of(Method.INTERIOR, Method.SIMPLEX, Method.PIVOT);

  private Routes() {}

  /** {@code warm} says whether a partition of the same dimensions is at hand. */
  static List<Method> of(ScaledMatrices matrices, boolean warm) {
    if (matrices.isLinear()) {
      return matrices.size() <= MODEST_LINEAR ? SIMPLEX_FIRST : INTERIOR_THEN_SIMPLEX;
    }
    boolean pivots = matrices.size() <= (warm ? LARGEST_WARM : SMALL) || suitsBlocks(matrices);
    return pivots ? PIVOT_FIRST : INTERIOR_FIRST;
  }

  /** A dense or low-rank Hessian, unless rows far outnumber the variables. */
  private static boolean suitsBlocks(ScaledMatrices matrices) {
    SymmetricMatrix hessian = matrices.originalHessian().source();
    if (hessian instanceof ExplicitSymmetric explicit) {
      return explicit.entries() instanceof DenseRows;
    }
    // Each held row of a factor model adds a dense column to the system that pivoting factors.
    return matrices.rows() instanceof DenseRows || matrices.rows().rows() <= MODEST_LINEAR;
  }
}
