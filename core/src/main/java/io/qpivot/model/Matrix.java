package io.qpivot.model;

import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.SerialForms;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Objects;

/** An immutable matrix of finite numbers, dense or sparse. The factories copy their arguments. */
@SuppressWarnings("serial")
public final class Matrix implements Serializable {
  private static final long serialVersionUID = 1;

  static {
    Access.lend(Matrix.class, RowMatrix.class, matrix -> matrix.storage);
    Access.lend(RowMatrix.class, Matrix.class, Matrix::new);
  }

  final RowMatrix storage;

  Matrix(RowMatrix storage) {
    this.storage = storage;
    for (int i = 0; i < storage.rows(); i++) {
      for (int p = storage.start(i), end = storage.start(i + 1); p < end; p++) {
        if (!Double.isFinite(storage.valueAt(p))) {
          throw new IllegalArgumentException(
              "matrix entry (" + i + ", " + storage.columnAt(i, p) + ") is " + storage.valueAt(p));
        }
      }
    }
  }

  /** Returns the matrix with these rows, which must all have one length. */
  public static Matrix dense(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    double[] values = Heap.doubles((long) rows.length * columns);
    for (int i = 0; i < rows.length; i++) {
      Checks.requireLength("length of row " + i, rows[i].length, columns);
      System.arraycopy(rows[i], 0, values, i * columns, columns);
    }
    return new Matrix(new DenseRows(rows.length, columns, values));
  }

  /** Returns the matrix whose entry (i, j) is {@code values[i * columns + j]}. */
  public static Matrix dense(int rows, int columns, double[] values) {
    requireShape(rows, columns);
    Checks.require(
        (long) rows * columns == values.length,
        values.length + " values do not fill a " + rows + " by " + columns + " matrix");
    return new Matrix(new DenseRows(rows, columns, values.clone()));
  }

  /**
   * Returns the matrix with {@code values[k]} at ({@code rowOf[k]}, {@code columnOf[k]}), counted
   * from 0. Entries may come in any order, and repeated ones add up.
   */
  public static Matrix sparse(int rows, int columns, int[] rowOf, int[] columnOf, double[] values) {
    requireShape(rows, columns);
    Checks.requireLength("number of row indices", rowOf.length, values.length);
    Checks.requireLength("number of column indices", columnOf.length, values.length);
    for (int k = 0; k < values.length; k++) {
      if (rowOf[k] < 0 || rowOf[k] >= rows || columnOf[k] < 0 || columnOf[k] >= columns) {
        String place = "entry (" + rowOf[k] + ", " + columnOf[k] + ")";
        throw new IllegalArgumentException(
            place + " is outside a " + rows + " by " + columns + " matrix");
      }
    }
    SparseRows sparse = SparseRows.fromEntries(rows, columns, rowOf, columnOf, values);
    boolean full = RowMatrix.isBetterDense(sparse.start(rows), rows, columns);
    return new Matrix(full ? sparse.toDense() : sparse);
  }

  static Matrix zero(int rows, int columns) {
    return sparse(rows, columns, new int[0], new int[0], new double[0]);
  }

  private static void requireShape(int rows, int columns) {
    Checks.require(rows >= 0 && columns >= 0, "a matrix cannot be " + rows + " by " + columns);
  }

  /** The number of rows. */
  public int rows() {
    return storage.rows();
  }

  /** The number of columns. */
  public int columns() {
    return storage.columns();
  }

  /** One entry. */
  public double get(int row, int column) {
    return storage.get(Objects.checkIndex(row, rows()), Objects.checkIndex(column, columns()));
  }

  private Object writeReplace() {
    return SerialMatrix.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForms.withoutProxy();
  }
}
