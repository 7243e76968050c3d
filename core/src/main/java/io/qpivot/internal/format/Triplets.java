package io.qpivot.internal.format;

import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SparseRows;
import java.util.Arrays;

/** The entries of a matrix in the order of a file, each with its line. Repeated ones add up. */
public final class Triplets {
  private static final int BYTES_PER_ENTRY = 20;
  private static final int BYTES_TO_COMPRESS = 36;

  private final MemoryBudget budget;
  private int[] rows = {};
  private int[] columns = {};
  private double[] values = {};
  private int[] lines = {};
  private int size;

  public Triplets(MemoryBudget budget) {
    this.budget = budget;
  }

  public int size() {
    return size;
  }

  public int row(int entry) {
    return rows[entry];
  }

  public int column(int entry) {
    return columns[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  int line(int entry) {
    return lines[entry];
  }

  /** About how much memory the next entry will ask for. */
  long nextGrowth() {
    return size < values.length ? 0 : (2L * size + 16) * BYTES_PER_ENTRY;
  }

  public void add(int row, int column, double value, int line) throws BadFile {
    if (size == values.length) {
      resize(budget.grow(size, size + 1L, BYTES_PER_ENTRY));
    }
    rows[size] = row;
    columns[size] = column;
    lines[size] = line;
    values[size++] = value;
  }

  public void clear() {
    size = 0;
    trim();
  }

  private void trim() {
    budget.release((long) (values.length - size) * BYTES_PER_ENTRY);
    resize(size);
  }

  private void resize(int length) {
    rows = Arrays.copyOf(rows, length);
    columns = Arrays.copyOf(columns, length);
    values = Arrays.copyOf(values, length);
    lines = Arrays.copyOf(lines, length);
  }

  /** Returns the matrix, dense if the entries fill enough of it. */
  RowMatrix toMatrix(int rowCount, int columnCount) throws BadFile {
    if (RowMatrix.isBetterDense(size, rowCount, columnCount)) {
      double[] dense = new double[budget.takeDense(rowCount, columnCount, Double.BYTES)];
      for (int k = 0; k < size; k++) {
        dense[rows[k] * columnCount + columns[k]] += values[k];
      }
      return new DenseRows(rowCount, columnCount, dense);
    }
    trim();
    budget.take((long) size * BYTES_TO_COMPRESS);
    SparseRows sparse = SparseRows.fromEntries(rowCount, columnCount, rows, columns, values);
    budget.release((long) size * (BYTES_TO_COMPRESS - Integer.BYTES - Double.BYTES));
    return sparse;
  }
}
