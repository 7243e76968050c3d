package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.support.Heap;
import java.util.Arrays;

/** Builds a sparse matrix row by row, each in rising column order. */
public final class RowBuilder {
  private int[] starts;
  private int[] indices;
  private double[] values;
  private int rows;
  private int count;

  /** Makes room for about this many rows and entries. */
  public RowBuilder(int expectedRows, long expectedEntries) {
    starts = new int[expectedRows + 2];
    values = Heap.doubles(expectedEntries + 1);
    indices = new int[values.length];
  }

  /** Adds an entry to the current row, unless it is zero. */
  public void add(int column, double value) {
    if (value == 0) {
      return;
    }
    if (count == values.length) {
      double[] larger = Heap.doubles(2L * count);
      System.arraycopy(values, 0, larger, 0, count);
      values = larger;
      indices = Arrays.copyOf(indices, larger.length);
    }
    indices[count] = column;
    values[count++] = value;
  }

  /** Adds the entries of another matrix's row to the current one. */
  public void addRow(RowMatrix matrix, int row) {
    for (int p = matrix.start(row); p < matrix.start(row + 1); p++) {
      add(matrix.columnAt(row, p), matrix.valueAt(p));
    }
  }

  /** Appends all the rows of another matrix. */
  public RowBuilder addRows(RowMatrix matrix) {
    for (int i = 0; i < matrix.rows(); i++) {
      addRow(matrix, i);
      endRow();
    }
    return this;
  }

  /** Appends the rows from one index up to another of the identity matrix. */
  public RowBuilder addIdentity(int from, int to) {
    for (int j = from; j < to; j++) {
      add(j, 1);
      endRow();
    }
    return this;
  }

  public void endRow() {
    if (++rows == starts.length) {
      starts = Arrays.copyOf(starts, 2 * rows);
    }
    starts[rows] = count;
  }

  /** Returns the rows that were ended. */
  public SparseRows build(int columns) {
    return new SparseRows(
        rows, columns, starts, Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
  }
}
