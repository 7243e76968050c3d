package io.qpivot.internal.convex.simplex;

import io.qpivot.internal.linalg.lu.SparseVector;
import io.qpivot.internal.linalg.matrix.RowBuilder;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SparseRows;

/** The matrix [A, -I] by rows and by columns. Column n + i stands for the value of row i. */
final class Columns {
  final int variables;
  final int rowCount;
  final SparseRows byColumn;
  private final SparseRows byRow;

  Columns(RowMatrix matrix) {
    variables = matrix.columns();
    rowCount = matrix.rows();
    byRow =
        matrix instanceof SparseRows sparse
            ? sparse
            : new RowBuilder(rowCount, matrix.start(rowCount)).addRows(matrix).build(variables);
    byColumn = byRow.transposed();
  }

  /** Adds a multiple of a column to a vector over the rows. */
  void addColumn(int column, double weight, SparseVector sum) {
    if (column >= variables) {
      sum.add(column - variables, -weight);
      return;
    }
    for (int p = byColumn.start(column), end = byColumn.start(column + 1); p < end; p++) {
      sum.add(byColumn.columnAt(column, p), weight * byColumn.valueAt(p));
    }
  }

  double dot(int column, double[] y) {
    if (column >= variables) {
      return -y[column - variables];
    }
    double sum = 0;
    for (int p = byColumn.start(column), end = byColumn.start(column + 1); p < end; p++) {
      sum += byColumn.valueAt(p) * y[byColumn.columnAt(column, p)];
    }
    return sum;
  }

  /** Sets the product to y'[A, -I] in the wanted columns, and to zero in the others. */
  void combineRows(SparseVector y, boolean[] wanted, SparseVector product) {
    product.clear();
    if (4L * y.count > rowCount) {
      for (int j = 0; j < wanted.length; j++) {
        double entry = wanted[j] ? dot(j, y.values) : 0;
        if (entry != 0) {
          product.add(j, entry);
        }
      }
      return;
    }
    for (int k = 0; k < y.count; k++) {
      int row = y.indices[k];
      double weight = y.values[row];
      for (int p = byRow.start(row), end = byRow.start(row + 1); p < end; p++) {
        int column = byRow.columnAt(row, p);
        if (wanted[column]) {
          product.add(column, weight * byRow.valueAt(p));
        }
      }
      if (wanted[variables + row]) {
        product.add(variables + row, -weight);
      }
    }
  }
}
