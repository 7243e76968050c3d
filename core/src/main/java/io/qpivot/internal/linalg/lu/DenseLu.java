package io.qpivot.internal.linalg.lu;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * Blocked Gaussian elimination with partial pivoting that reveals rank: a column that earlier ones
 * all but span gets no pivot and is reported. Only a square matrix of full rank can be solved with.
 */
public final class DenseLu {
  private static final int PANEL = 32;

  private final DenseKernels kernels;
  private final Scratch store = new Scratch();
  private double[] a = {};
  private double[] sizes = {};
  private int[] swaps = {};
  private boolean[] dependent = {};
  private int rows;
  private int columns;
  private int rank;

  /** Works on these kernels. */
  public DenseLu(DenseKernels kernels) {
    this.kernels = kernels;
  }

  /** Returns a zero matrix, column-major and compact, for the caller to fill. */
  public double[] begin(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    a = store.atLeast((long) rows * columns);
    if (columns > sizes.length) {
      sizes = new double[2 * columns];
      swaps = new int[2 * columns];
      dependent = new boolean[2 * columns];
    }
    Arrays.fill(a, 0, rows * columns, 0);
    Arrays.fill(sizes, 0, columns, 0);
    return a;
  }

  /** Says how large a column's terms were before they cancelled on the way here. */
  public void setColumnSize(int column, double size) {
    sizes[column] = size;
  }

  /**
   * Factors the matrix, and returns whether every column got a pivot.
   *
   * @param threshold a pivot must exceed this share of its column's size
   */
  public boolean factor(double threshold) {
    for (int j = 0; j < columns; j++) {
      sizes[j] = Math.max(sizes[j], Vectors.maxAbs(rows, a, j * rows));
    }
    rank = 0;
    for (int first = 0; first < columns; first += PANEL) {
      int end = Math.min(first + PANEL, columns);
      int firstPivot = rank;
      for (int j = first; j < end; j++) {
        dependent[j] = !pivotColumn(j, firstPivot, threshold);
      }
      for (int j = 0; j < firstPivot; j++) {
        swapRows(a, j * rows, firstPivot);
      }
      updateTrailing(firstPivot, end);
    }
    return rank == columns;
  }

  /** Whether the last factorisation gave this column no pivot. */
  public boolean isDependent(int column) {
    return dependent[column];
  }

  /** Brings a column up to date with its panel, and stores it as the next pivot column. */
  private boolean pivotColumn(int column, int firstPivot, double threshold) {
    int at = column * rows;
    solveWithPanel(at, firstPivot);
    int count = rank - firstPivot;
    for (int k = 0; k < count; k++) {
      a[at + firstPivot + k] = -a[at + firstPivot + k];
    }
    Vectors.addColumns(
        rows - rank, count, a, firstPivot * rows + rank, rows, a, at + firstPivot, a, at + rank);
    for (int k = 0; k < count; k++) {
      a[at + firstPivot + k] = -a[at + firstPivot + k];
    }
    double largest = Vectors.maxAbs(rows - rank, a, at + rank);
    if (!(largest > threshold * sizes[column])) {
      return false;
    }
    int pivotRow = rank;
    while (Math.abs(a[at + pivotRow]) != largest) {
      pivotRow++;
    }
    int home = rank * rows;
    if (home != at) {
      System.arraycopy(a, at, a, home, rows);
    }
    swaps[rank++] = pivotRow;
    for (int j = firstPivot; j < rank; j++) {
      swapRows(a, j * rows, rank - 1);
    }
    double inverse = 1 / a[home + rank - 1];
    for (int i = rank; i < rows; i++) {
      a[home + i] *= inverse;
    }
    return true;
  }

  private void updateTrailing(int firstPivot, int firstColumn) {
    for (int j = firstColumn; j < columns; j++) {
      solveWithPanel(j * rows, firstPivot);
    }
    int at = firstColumn * rows;
    kernels.addProduct(
        false,
        rows - rank,
        columns - firstColumn,
        rank - firstPivot,
        -1,
        a,
        firstPivot * rows + rank,
        rows,
        a,
        at + firstPivot,
        rows,
        a,
        at + rank,
        rows);
  }

  /** Applies the panel's swaps and its unit lower triangle to the top of a column. */
  private void solveWithPanel(int at, int firstPivot) {
    swapRows(a, at, firstPivot);
    for (int k = firstPivot; k < rank - 1; k++) {
      if (a[at + k] != 0) {
        Vectors.addScaled(rank - k - 1, -a[at + k], a, k * rows + k + 1, a, at + k + 1);
      }
    }
  }

  private void swapRows(double[] column, int at, int firstPivot) {
    for (int k = firstPivot; k < rank; k++) {
      double kept = column[at + k];
      column[at + k] = column[at + swaps[k]];
      column[at + swaps[k]] = kept;
    }
  }

  /** Overwrites b with the solution. */
  public void solve(double[] b) {
    swapRows(b, 0, 0);
    for (int k = 0; k < rows - 1; k++) {
      if (b[k] != 0) {
        Vectors.addScaled(rows - k - 1, -b[k], a, k * rows + k + 1, b, k + 1);
      }
    }
    Vectors.solveUpper(rows, a, 0, rows, b, 0);
  }
}
