package io.qpivot.model;

import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.support.SerialForms;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a {@link Hessian}, which is never multiplied out. Without a diagonal it is the
 * matrix M, and with one it is weight (D + MM'). A view has the indices that it selects.
 */
record SerialHessian(
    int version,
    Matrix matrix,
    double @Nullable [] diagonal,
    double weight,
    int @Nullable [] selection)
    implements Serializable {
  static SerialHessian of(Hessian hessian) {
    SymmetricMatrix view = hessian.storage;
    int[] selection =
        view.source() == view
            ? null
            : IntStream.range(0, view.order()).map(view::sourceIndex).toArray();
    if (view.source() instanceof LowRankSymmetric factors) {
      double[] diagonal = new double[factors.order()];
      Arrays.setAll(diagonal, factors::specific);
      Matrix loadings = new Matrix(factors.loadings());
      return new SerialHessian(
          SerialForms.VERSION, loadings, diagonal, factors.weight(), selection);
    }
    Matrix entries = new Matrix(((ExplicitSymmetric) view.source()).entries());
    return new SerialHessian(SerialForms.VERSION, entries, null, 1, selection);
  }

  private Hessian rebuild() {
    Hessian source =
        diagonal == null
            ? Hessian.of(matrix)
            : Hessian.diagonalPlusLowRank(diagonal, matrix).times(weight);
    return selection == null ? source : source.select(selection);
  }

  private Object readResolve() throws ObjectStreamException {
    return SerialForms.restore("Hessian", version, this::rebuild);
  }
}
