package io.qpivot.internal.linalg.lu;

import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * The LU factors of a sparse square matrix (Markowitz, 1957). Once the remainder has filled in, it
 * goes to {@link DenseLu}. Like that, it reports the columns that depend on the others.
 */
public final class SparseLu {
  private static final double DENSE_SHARE = 0.25;

  private final ActiveSubmatrix active = new ActiveSubmatrix();
  private final SparseLists lower = new SparseLists();
  private final SparseLists upper = new SparseLists();
  private final DenseKernels kernels;
  private final DenseLu core;
  private int[] rowAt = {};
  private int[] columnAt = {};
  private int[] coreRowOf = {};
  private boolean[] dependent = {};
  private double[] pivots = {};
  private double[] work = {};
  private double[] coreWork = {};
  private int order;
  private int steps;

  /** Works on these kernels. */
  public SparseLu(DenseKernels kernels) {
    this.kernels = kernels;
    core = new DenseLu(kernels);
  }

  /** Starts a zero matrix. */
  public void begin(int order) {
    this.order = order;
    if (order > pivots.length) {
      rowAt = new int[2 * order];
      columnAt = new int[2 * order];
      coreRowOf = new int[2 * order];
      dependent = new boolean[2 * order];
      pivots = new double[2 * order];
      work = new double[2 * order];
      coreWork = new double[2 * order];
    }
    active.clear(order);
  }

  /** Sets an entry that was not set before. */
  public void add(int row, int column, double value) {
    if (value != 0) {
      active.add(row, column, value);
    }
  }

  /**
   * Factors the matrix, and returns whether every column got a pivot.
   *
   * @param threshold a pivot must exceed this share of its column's size
   */
  public boolean factor(double threshold) {
    Arrays.fill(dependent, 0, order, false);
    lower.clear(order);
    upper.clear(order);
    active.start();
    steps = 0;
    while (active.columnsLeft() > 0 && active.density() < DENSE_SHARE) {
      if (active.findPivot(threshold)) {
        rowAt[steps] = active.pivotRow;
        columnAt[steps] = active.pivotColumn;
        pivots[steps] = active.eliminate(steps, lower, upper);
        kernels.noteSparseWork((lower.count(steps) + 1.0) * (upper.count(steps) + 1) + 20);
        steps++;
      } else {
        dependent[active.pivotColumn] = true;
        active.removePivotColumn();
      }
    }
    return factorCore(threshold) && steps + active.columnsLeft() == order;
  }

  private boolean factorCore(double threshold) {
    int rows = 0;
    int columns = 0;
    for (int k = 0; k < order; k++) {
      if (active.hasRow(k)) {
        coreRowOf[k] = rows;
        rowAt[steps + rows++] = k;
      }
      if (active.hasColumn(k)) {
        columnAt[steps + columns++] = k;
      }
    }
    double[] dense = core.begin(rows, columns);
    SparseLists entries = active.columns;
    for (int k = 0; k < columns; k++) {
      int column = columnAt[steps + k];
      core.setColumnSize(k, active.size(column));
      for (int p = entries.start(column); p < entries.end(column); p++) {
        dense[k * rows + coreRowOf[entries.indices[p]]] = entries.values[p];
      }
    }
    boolean full = core.factor(threshold);
    for (int k = 0; k < columns; k++) {
      dependent[columnAt[steps + k]] = core.isDependent(k);
    }
    return full;
  }

  /** Whether the last factorisation gave this column no pivot. */
  public boolean isDependent(int column) {
    return dependent[column];
  }

  /** Overwrites b with the solution. */
  public void solve(double[] b) {
    System.arraycopy(b, 0, work, 0, order);
    for (int step = 0; step < steps; step++) {
      double value = work[rowAt[step]];
      if (value != 0) {
        for (int p = lower.start(step), end = lower.end(step); p < end; p++) {
          work[lower.indices[p]] -= value * lower.values[p];
        }
      }
    }
    for (int k = steps; k < order; k++) {
      coreWork[k - steps] = work[rowAt[k]];
    }
    core.solve(coreWork);
    for (int k = steps; k < order; k++) {
      b[columnAt[k]] = coreWork[k - steps];
    }
    for (int step = steps - 1; step >= 0; step--) {
      double sum = work[rowAt[step]];
      for (int p = upper.start(step), end = upper.end(step); p < end; p++) {
        sum -= upper.values[p] * b[upper.indices[p]];
      }
      b[columnAt[step]] = sum / pivots[step];
    }
  }
}
