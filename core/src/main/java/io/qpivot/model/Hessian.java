package io.qpivot.model;

import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SelectedSymmetric;
import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.SerialForms;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Objects;

/**
 * The immutable symmetric matrix P of an objective x'Px/2 + q'x + r. The low-rank and Gram forms
 * are convex by construction and are never multiplied out.
 */
@SuppressWarnings("serial")
public final class Hessian implements Serializable {
  private static final long serialVersionUID = 1;

  static {
    Access.lend(Hessian.class, SymmetricMatrix.class, hessian -> hessian.storage);
  }

  final SymmetricMatrix storage;

  private Hessian(SymmetricMatrix storage) {
    this.storage = storage;
  }

  /** Returns the Hessian of a linear objective. */
  public static Hessian zero(int order) {
    return of(Matrix.zero(order, order));
  }

  /** Returns the Hessian with these rows; see {@link #of}. */
  public static Hessian dense(double[][] rows) {
    return of(Matrix.dense(rows));
  }

  /**
   * Returns the Hessian with these entries, dense or sparse. Both triangles must be given. Mirror
   * entries that differ by rounding alone are averaged.
   *
   * @throws IllegalArgumentException if the matrix is not square or not symmetric
   */
  public static Hessian of(Matrix matrix) {
    return new Hessian(new ExplicitSymmetric(Symmetry.enforce(matrix)));
  }

  /**
   * Returns D + UU', the covariance of a model with uncorrelated unit factors.
   *
   * @param diagonal the diagonal of D, with no negative entry
   * @param loadings U, with a row for each variable and a column for each factor
   */
  public static Hessian diagonalPlusLowRank(double[] diagonal, Matrix loadings) {
    double[] specific = Checks.finiteCopy("diagonal entries", diagonal, loadings.rows());
    for (int i = 0; i < specific.length; i++) {
      if (specific[i] < 0) {
        throw new IllegalArgumentException("diagonal entry " + i + " is negative: " + specific[i]);
      }
    }
    return new Hessian(new LowRankSymmetric(1, specific, densely(loadings.storage, false)));
  }

  /** Returns X'X, where X has a row for each observation and a column for each variable. */
  public static Hessian gram(Matrix observations) {
    double[] none = new double[observations.columns()];
    return new Hessian(new LowRankSymmetric(1, none, densely(observations.storage, true)));
  }

  private static DenseRows densely(RowMatrix matrix, boolean transpose) {
    if (matrix instanceof SparseRows sparse) {
      return (transpose ? sparse.transposed() : sparse).toDense();
    }
    return transpose ? ((DenseRows) matrix).transposed() : (DenseRows) matrix;
  }

  /** Returns this Hessian times a factor, in the same form. A maximisation needs a negative one. */
  public Hessian times(double factor) {
    Checks.require(Double.isFinite(factor), "the factor is " + factor);
    return new Hessian(storage.times(factor));
  }

  /**
   * Returns the Hessian whose entry (i, j) is this one's ({@code indices[i]}, {@code indices[j]}).
   * It is a view, so it costs next to no memory. Repeat an index for variables that enter the
   * quadratic term only through their sum, such as the purchase and the sale of an asset.
   */
  public Hessian select(int... indices) {
    for (int index : indices) {
      if (index < 0 || index >= order()) {
        throw new IllegalArgumentException(
            "index " + index + " is outside a Hessian of order " + order());
      }
    }
    return new Hessian(SelectedSymmetric.of(storage, indices));
  }

  /** The number of rows, which is also the number of columns. */
  public int order() {
    return storage.order();
  }

  /** One entry. */
  public double get(int row, int column) {
    return storage.get(Objects.checkIndex(row, order()), Objects.checkIndex(column, order()));
  }

  private Object writeReplace() {
    return SerialHessian.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForms.withoutProxy();
  }
}
