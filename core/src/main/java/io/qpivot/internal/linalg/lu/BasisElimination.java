package io.qpivot.internal.linalg.lu;

import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;

/**
 * Factors a basis drawn from the columns of [A, -I]. The unit columns pivot on their own rows, and
 * Markowitz's rule orders the rest. Each column then takes the position of its pivot row, so both
 * factors are triangular under one permutation.
 */
final class BasisElimination {
  private static final double DEPENDENT_PIVOT = 1e-11;

  final SparseLists lowerColumns = new SparseLists();
  final SparseLists lowerRows = new SparseLists();
  final SparseLists upperColumns = new SparseLists();
  final SparseLists upperRows = new SparseLists();
  final double[] pivots;
  final int[] sequence;
  long entries;

  private final ActiveSubmatrix active = new ActiveSubmatrix();
  private final SparseLists lower = new SparseLists();
  private final SparseLists upper = new SparseLists();
  private final int[] kernelRowOf;
  private final int[] kernelRows;
  private final int[] kernelColumns;
  private final int[] positionOf;
  private final int order;

  BasisElimination(int order) {
    this.order = order;
    pivots = new double[order];
    sequence = new int[order];
    kernelRowOf = new int[order];
    kernelRows = new int[order];
    kernelColumns = new int[order];
    positionOf = new int[order];
  }

  /** See {@link BasisLu#factor}. */
  void factor(SparseRows columns, int[] basis, Watch watch) {
    int size = gatherKernel(columns, basis);
    int units = order - size;
    for (int row = 0; row < order; row++) {
      basis[row] = columns.rows() + row;
      pivots[row] = -1;
    }
    int steps = 0;
    while (active.columnsLeft() > 0) {
      if (active.findPivot(DEPENDENT_PIVOT)) {
        int row = kernelRows[active.pivotRow];
        positionOf[active.pivotColumn] = row;
        basis[row] = kernelColumns[active.pivotColumn];
        sequence[units + steps] = row;
        pivots[row] = active.eliminate(steps, lower, upper);
        watch.spend((lower.count(steps) + 1L) * (upper.count(steps) + 1));
        steps++;
      } else {
        positionOf[active.pivotColumn] = -1;
        active.removePivotColumn();
      }
    }
    for (int k = 0, next = units + steps; next < order; k++) {
      if (active.hasRow(k)) {
        sequence[next++] = kernelRows[k];
      }
    }
    storeFactors(columns, basis, units, steps);
  }

  /** Loads the columns of A on the rows that no unit column covers, and returns their number. */
  private int gatherKernel(SparseRows columns, int[] basis) {
    Arrays.fill(kernelRowOf, 0);
    int size = 0;
    for (int column : basis) {
      if (column < columns.rows()) {
        kernelColumns[size++] = column;
      } else {
        kernelRowOf[column - columns.rows()] = -1;
      }
    }
    int rows = 0;
    for (int row = 0; row < order; row++) {
      if (kernelRowOf[row] < 0) {
        sequence[row - rows] = row;
      } else {
        kernelRows[rows] = row;
        kernelRowOf[row] = rows++;
      }
    }
    active.clear(size);
    for (int k = 0; k < size; k++) {
      int column = kernelColumns[k];
      active.columns.reserve(k, columns.start(column + 1) - columns.start(column));
      for (int p = columns.start(column); p < columns.start(column + 1); p++) {
        int row = kernelRowOf[columns.columnAt(column, p)];
        if (row >= 0) {
          active.add(row, k, columns.valueAt(p));
        }
      }
    }
    lower.clear(size);
    upper.clear(size);
    if (size > 0) {
      active.start();
    }
    return size;
  }

  private void storeFactors(SparseRows columns, int[] basis, int units, int steps) {
    lowerColumns.clear(order);
    lowerRows.clear(order);
    upperColumns.clear(order);
    upperRows.clear(order);
    entries = order;
    for (int step = 0; step < steps; step++) {
      int position = sequence[units + step];
      lowerColumns.reserve(position, lower.count(step));
      for (int p = lower.start(step); p < lower.end(step); p++) {
        lowerColumns.add(position, kernelRows[lower.indices[p]], lower.values[p]);
        lowerRows.add(kernelRows[lower.indices[p]], position, lower.values[p]);
      }
      entries += lower.count(step);
      for (int p = upper.start(step); p < upper.end(step); p++) {
        if (positionOf[upper.indices[p]] >= 0) {
          addUpper(position, positionOf[upper.indices[p]], upper.values[p]);
        }
      }
      int column = basis[position];
      for (int p = columns.start(column); p < columns.start(column + 1); p++) {
        if (kernelRowOf[columns.columnAt(column, p)] < 0) {
          addUpper(columns.columnAt(column, p), position, columns.valueAt(p));
        }
      }
    }
  }

  void addUpper(int row, int column, double value) {
    upperColumns.add(column, row, value);
    upperRows.add(row, column, value);
    entries++;
  }
}
