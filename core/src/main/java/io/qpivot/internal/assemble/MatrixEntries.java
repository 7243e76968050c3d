package io.qpivot.internal.assemble;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.Matrix;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Collects the entries of one matrix, for code that derives a problem from another. */
public final class MatrixEntries {
  private final IntStream.Builder rowOf = IntStream.builder();
  private final IntStream.Builder columnOf = IntStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();

  /** Adds to an entry. */
  public void add(int row, int column, double value) {
    if (value != 0) {
      rowOf.add(row);
      columnOf.add(column);
      values.add(value);
    }
  }

  /** Adds a row of another matrix to a row of this one. */
  public void addRow(int row, RowMatrix source, int sourceRow) {
    for (int p = source.start(sourceRow); p < source.start(sourceRow + 1); p++) {
      add(row, source.columnAt(sourceRow, p), source.valueAt(p));
    }
  }

  /** Adds another matrix, from a row on. */
  public void addRows(int firstRow, RowMatrix source) {
    for (int i = 0; i < source.rows(); i++) {
      addRow(firstRow + i, source, i);
    }
  }

  /** Returns the matrix. Nothing can be added afterwards. */
  public Matrix toMatrix(int rows, int columns) {
    double[] entries = values.build().toArray();
    return Matrix.sparse(
        rows, columns, rowOf.build().toArray(), columnOf.build().toArray(), entries);
  }
}
