package io.qpivot.model;

import java.util.Arrays;

/** A growing list of matrix entries. */
final class Entries {
  private int[] rowOf = new int[16];
  private int[] columnOf = new int[16];
  private double[] values = new double[16];
  private int size;

  void add(int row, int column, double value) {
    if (size == values.length) {
      rowOf = Arrays.copyOf(rowOf, 2 * size);
      columnOf = Arrays.copyOf(columnOf, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    rowOf[size] = row;
    columnOf[size] = column;
    values[size++] = value;
  }

  Matrix toMatrix(int rows, int columns) {
    return Matrix.sparse(
        rows,
        columns,
        Arrays.copyOf(rowOf, size),
        Arrays.copyOf(columnOf, size),
        Arrays.copyOf(values, size));
  }
}
