package io.qpivot.internal.assemble;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.support.Access;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import java.util.function.Function;

/** Moves between the API's matrices and the storage inside them, without a copy. */
public final class Storage {
  private static final Function<Matrix, RowMatrix> OF_MATRIX =
      Access.borrow(Matrix.class, RowMatrix.class);
  private static final Function<Hessian, SymmetricMatrix> OF_HESSIAN =
      Access.borrow(Hessian.class, SymmetricMatrix.class);
  private static final Function<RowMatrix, Matrix> WRAPPER =
      Access.borrow(RowMatrix.class, Matrix.class);

  static {
    // A reader may wrap storage before any matrix exists, and so before that class has lent.
    Matrix.dense(new double[0][]);
  }

  private Storage() {}

  /** Returns what is inside, which the caller must not change. */
  public static RowMatrix of(Matrix matrix) {
    return OF_MATRIX.apply(matrix);
  }

  /** Returns what is inside, which the caller must not change. */
  public static SymmetricMatrix of(Hessian hessian) {
    return OF_HESSIAN.apply(hessian);
  }

  /**
   * Takes over storage that nobody changes afterwards.
   *
   * @throws IllegalArgumentException if an entry is not finite
   */
  public static Matrix wrap(RowMatrix storage) {
    return WRAPPER.apply(storage);
  }
}
