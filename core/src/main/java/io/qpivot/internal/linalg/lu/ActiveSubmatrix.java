package io.qpivot.internal.linalg.lu;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.Buckets;
import java.util.Arrays;

/**
 * What is left of a sparse matrix during Gaussian elimination, and the choice of the next pivot by
 * Markowitz's rule: the least product of row and column counts among the numerically safe entries.
 */
final class ActiveSubmatrix {
  /** A pivot is safe if it is at least this share of the largest entry in its column. */
  private static final double SAFE_SHARE = 0.1;

  /** The search ends after this many rows and columns that offer a pivot. */
  private static final int CANDIDATES = 4;

  final SparseLists columns = new SparseLists();
  private final SparseLists rowPatterns = new SparseLists();
  private final Buckets columnBuckets = new Buckets();
  private final Buckets rowBuckets = new Buckets();
  private double[] sizes = {};
  private double[] largest = {};
  private int[] positionInColumn = {};
  private int order;
  private int columnsLeft;
  private long entries;
  private long bestCost;
  int pivotRow;
  int pivotColumn;

  void clear(int order) {
    this.order = order;
    if (order > sizes.length) {
      sizes = new double[2 * order];
      largest = new double[2 * order];
      positionInColumn = new int[2 * order];
      Arrays.fill(positionInColumn, -1);
    }
    columns.clear(order);
    rowPatterns.clear(order);
    entries = 0;
    columnsLeft = 0;
  }

  void add(int row, int column, double value) {
    columns.add(column, row, value);
    rowPatterns.add(row, column, 0);
    entries++;
  }

  /** Ends the input. */
  void start() {
    columnBuckets.clear(order, order + 1);
    rowBuckets.clear(order, order + 1);
    for (int k = order - 1; k >= 0; k--) {
      refile(k);
      sizes[k] = largest[k];
      rowBuckets.file(k, rowPatterns.count(k));
    }
    columnsLeft = order;
  }

  private void refile(int column) {
    columnBuckets.file(column, columns.count(column));
    largest[column] = Vectors.maxAbs(columns.count(column), columns.values, columns.start(column));
  }

  int columnsLeft() {
    return columnsLeft;
  }

  /** The share of the remaining square that is filled. */
  double density() {
    return entries / ((double) columnsLeft * columnsLeft);
  }

  boolean hasRow(int row) {
    return rowBuckets.contains(row);
  }

  boolean hasColumn(int column) {
    return columnBuckets.contains(column);
  }

  /** The largest magnitude that a column had at the start. */
  double size(int column) {
    return sizes[column];
  }

  /**
   * Finds the next pivot; or returns false, with a column that has vanished as the pivot column.
   */
  boolean findPivot(double threshold) {
    bestCost = Long.MAX_VALUE;
    int offers = 0;
    for (int count = 0; count <= order; count++) {
      long floor = (long) (count - 1) * (count - 1);
      for (int j = columnBuckets.first(count); j >= 0; j = columnBuckets.next(j)) {
        if (!(largest[j] > threshold * sizes[j])) {
          pivotColumn = j;
          return false;
        }
        for (int p = columns.start(j); p < columns.end(j); p++) {
          offer(columns.indices[p], j, columns.values[p]);
        }
        if (bestCost <= floor || ++offers >= CANDIDATES) {
          return true;
        }
      }
      for (int i = rowBuckets.first(count); i >= 0 && count > 0; i = rowBuckets.next(i)) {
        for (int p = rowPatterns.start(i); p < rowPatterns.end(i); p++) {
          int j = rowPatterns.indices[p];
          if (largest[j] > threshold * sizes[j] && cost(i, j) < bestCost) {
            offer(i, j, columns.values[columns.find(j, i)]);
          }
        }
        if (bestCost <= floor || (bestCost < Long.MAX_VALUE && ++offers >= CANDIDATES)) {
          return true;
        }
      }
    }
    return true;
  }

  private long cost(int row, int column) {
    return (long) (rowPatterns.count(row) - 1) * (columns.count(column) - 1);
  }

  private void offer(int row, int column, double value) {
    if (Math.abs(value) >= SAFE_SHARE * largest[column] && cost(row, column) < bestCost) {
      bestCost = cost(row, column);
      pivotRow = row;
      pivotColumn = column;
    }
  }

  /** Takes the pivot column out of the matrix; its own list stays readable. */
  void removePivotColumn() {
    for (int p = columns.start(pivotColumn); p < columns.end(pivotColumn); p++) {
      int row = columns.indices[p];
      rowPatterns.remove(row, pivotColumn);
      rowBuckets.file(row, rowPatterns.count(row));
    }
    entries -= columns.count(pivotColumn);
    columnBuckets.remove(pivotColumn);
    columnsLeft--;
  }

  /** Eliminates with the pivot, fills one list of each factor, and returns the pivot's value. */
  double eliminate(int step, SparseLists lower, SparseLists upper) {
    removePivotColumn();
    double pivot = columns.remove(pivotColumn, pivotRow);
    lower.reserve(step, columns.count(pivotColumn));
    for (int p = columns.start(pivotColumn); p < columns.end(pivotColumn); p++) {
      lower.add(step, columns.indices[p], columns.values[p] / pivot);
    }
    upper.reserve(step, rowPatterns.count(pivotRow));
    for (int p = rowPatterns.start(pivotRow); p < rowPatterns.end(pivotRow); p++) {
      int column = rowPatterns.indices[p];
      double value = columns.remove(column, pivotRow);
      entries--;
      upper.add(step, column, value);
      subtract(value, lower, step, column);
      refile(column);
    }
    rowBuckets.remove(pivotRow);
    for (int p = lower.start(step); p < lower.end(step); p++) {
      rowBuckets.file(lower.indices[p], rowPatterns.count(lower.indices[p]));
    }
    return pivot;
  }

  private void subtract(double weight, SparseLists lower, int step, int column) {
    if (weight == 0 || lower.count(step) == 0) {
      return;
    }
    int count = columns.count(column);
    for (int k = 0; k < count; k++) {
      positionInColumn[columns.indices[columns.start(column) + k]] = k;
    }
    for (int p = lower.start(step); p < lower.end(step); p++) {
      int position = positionInColumn[lower.indices[p]];
      if (position >= 0) {
        columns.values[columns.start(column) + position] -= weight * lower.values[p];
      } else {
        add(lower.indices[p], column, -weight * lower.values[p]);
      }
    }
    for (int k = 0; k < count; k++) {
      positionInColumn[columns.indices[columns.start(column) + k]] = -1;
    }
  }
}
