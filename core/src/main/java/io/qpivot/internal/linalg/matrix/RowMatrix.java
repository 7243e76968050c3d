package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;

/**
 * An immutable matrix stored row by row. Row i holds the positions from {@code start(i)} up to
 * {@code start(i + 1)}, in rising column order; a stored value may be zero.
 */
public abstract sealed class RowMatrix permits DenseRows, SparseRows {
  /**
   * Entries that fill this share of a matrix are faster, and hardly larger, when stored densely.
   */
  private static final double DENSE_SHARE = 0.4;

  final int rows;
  final int columns;
  final double[] values;

  RowMatrix(int rows, int columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  /** Whether a matrix with this many nonzeros should be stored densely. */
  public static boolean isBetterDense(long nonzeros, int rows, int columns) {
    return nonzeros > DENSE_SHARE * rows * columns;
  }

  public final int rows() {
    return rows;
  }

  public final int columns() {
    return columns;
  }

  /** The first position of a row. */
  public abstract int start(int row);

  /** The column of a position in the given row. */
  public abstract int columnAt(int row, int position);

  public final double valueAt(int position) {
    return values[position];
  }

  /** The largest magnitude in a row. */
  public final double largestInRow(int row) {
    return Vectors.maxAbs(start(row + 1) - start(row), values, start(row));
  }

  /** The Euclidean length of a row. */
  public final double lengthOfRow(int row) {
    return Math.sqrt(
        Vectors.dot(start(row + 1) - start(row), values, start(row), values, start(row)));
  }

  /** The largest magnitude in a row whose columns are scaled by positive factors. */
  public abstract double largestInRow(int row, double[] columnScale);

  public abstract double get(int row, int column);

  /** Sets y to Ax. */
  public abstract void multiply(double[] x, double[] y, int yOffset);

  /** Adds A'y to x. */
  public abstract void addTransposed(double[] y, int yOffset, double[] x);

  /** Sets y to Ax and {@code sizes} to |A||x|. */
  public abstract void multiplyWithSizes(double[] x, double[] y, double[] sizes);

  /** Adds A'y to x and |A|'|y| to {@code sizes}. */
  public abstract void addTransposedWithSizes(double[] y, double[] x, double[] sizes);

  /** Like {@link #multiplyWithSizes}, as if in twice the precision. */
  public final void multiplyAccurately(double[] x, double[] y, double[] sizes) {
    multiplyWithSizes(x, y, sizes);
    CompensatedSums sums = new CompensatedSums(rows);
    for (int i = 0; i < rows; i++) {
      sums.addRow(i, this, i, x);
      y[i] = sums.get(i);
    }
  }

  /** Sets x to A'y, as if in twice the precision, and {@code sizes} to |A|'|y|. */
  public final void multiplyTransposedAccurately(double[] y, double[] x, double[] sizes) {
    Arrays.fill(sizes, 0, columns, 0);
    addTransposedWithSizes(y, x, sizes);
    CompensatedSums sums = new CompensatedSums(columns);
    for (int i = 0; i < rows; i++) {
      if (y[i] != 0) {
        sums.addMultiple(y[i], this, i);
      }
    }
    for (int j = 0; j < columns; j++) {
      x[j] = sums.get(j);
    }
  }

  /** Copies the first columns of a row, zeros too. */
  public abstract void copyRow(int row, int count, double[] out, int offset);

  /** Copies a row's entries in the chosen columns to consecutive places. */
  public abstract void gatherRow(int row, IndexSet chosen, double[] out, int offset);

  /** Returns A'. */
  public abstract RowMatrix transposed();

  /** Returns diag(rowScale) A diag(columnScale). */
  public abstract RowMatrix scaled(double[] rowScale, double[] columnScale);
}
