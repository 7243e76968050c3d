package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.model.Hessian;
import java.util.stream.IntStream;

/** Extends a Hessian by variables without curvature, and keeps its form. */
final class PaddedHessian {
  private PaddedHessian() {}

  static Hessian of(SymmetricMatrix matrix, int extra) {
    int n = matrix.order();
    SymmetricMatrix source = matrix.source();
    if (source != matrix) {
      return of(source, extra)
          .select(
              IntStream.range(0, n + extra)
                  .map(j -> j < n ? matrix.sourceIndex(j) : source.order() + j - n)
                  .toArray());
    }
    MatrixEntries entries = new MatrixEntries();
    if (matrix instanceof LowRankSymmetric lowRank) {
      entries.addRows(0, lowRank.loadings());
      double[] specific =
          IntStream.range(0, n + extra).mapToDouble(j -> j < n ? lowRank.specific(j) : 0).toArray();
      return Hessian.diagonalPlusLowRank(
              specific, entries.toMatrix(n + extra, lowRank.loadings().columns()))
          .times(lowRank.weight());
    }
    if (matrix instanceof ExplicitSymmetric explicit) {
      entries.addRows(0, explicit.entries());
    } else {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          entries.add(i, j, matrix.get(i, j));
        }
      }
    }
    return Hessian.of(entries.toMatrix(n + extra, n + extra));
  }
}
