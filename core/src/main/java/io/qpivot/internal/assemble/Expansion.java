package io.qpivot.internal.assemble;

import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.support.Heap;
import io.qpivot.model.Matrix;

/** Spells a Hessian out, for the work that cannot use its structure. */
public final class Expansion {
  private Expansion() {}

  /** Both triangles; an explicit Hessian is not copied. */
  public static RowMatrix of(SymmetricMatrix hessian) {
    if (hessian instanceof ExplicitSymmetric explicit) {
      return explicit.entries();
    }
    int n = hessian.order();
    double[] values = Heap.doubles((long) n * n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        values[i * n + j] = hessian.get(i, j);
        values[j * n + i] = values[i * n + j];
      }
    }
    return Storage.of(Matrix.dense(n, n, values));
  }
}
