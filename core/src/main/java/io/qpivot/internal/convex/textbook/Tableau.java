package io.qpivot.internal.convex.textbook;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A dense simplex tableau: a system of equations, solved for a basis by Gauss-Jordan pivots. The
 * last column is the right side. The data must be scaled to a size near 1.
 */
final class Tableau {
  private final double[][] system;
  private final int columns;
  private double[][] body;
  private int[] basis;
  private final boolean[] basic;
  private long pivots;

  /** Keeps a system. Unless the basis is its identity matrix, call {@link #rebuild} first. */
  Tableau(double[][] system, int columns, int[] basis) {
    this.system = system;
    this.columns = columns;
    this.basis = basis.clone();
    body = copyOfSystem();
    basic = new boolean[columns];
    for (int column : basis) {
      basic[column] = true;
    }
  }

  private double[][] copyOfSystem() {
    return Arrays.stream(system).map(double[]::clone).toArray(double[][]::new);
  }

  int rows() {
    return basis.length;
  }

  int basicIn(int row) {
    return basis[row];
  }

  boolean isBasic(int column) {
    return basic[column];
  }

  /** Far beyond any ordinary run; it is there so that rounding cannot make one endless. */
  boolean isWornOut() {
    return pivots > 100_000 + 200L * rows();
  }

  /** Makes a column basic in a row, and returns the column that leaves. */
  int pivot(int row, int column) {
    int leaving = basis[row];
    eliminate(body, row, column);
    basic[leaving] = false;
    basic[column] = true;
    basis[row] = column;
    if (++pivots % (20 + rows()) == 0) {
      rebuild();
    }
    return leaving;
  }

  private void eliminate(double[][] rows, int row, int column) {
    double[] source = rows[row];
    double pivot = source[column];
    int[] used = IntStream.rangeClosed(0, columns).filter(j -> source[j] != 0).toArray();
    for (int j : used) {
      source[j] /= pivot;
    }
    for (int i = 0; i < rows.length; i++) {
      double[] target = rows[i];
      double factor = target[column];
      if (i != row && factor != 0) {
        for (int j : used) {
          double value = target[j] - factor * source[j];
          double noise =
              Tolerances.CANCELLATION * Math.abs(target[j])
                  + (j < columns ? Tolerances.ZERO_ENTRY : 0);
          target[j] = Math.abs(value) <= noise ? 0 : value;
        }
      }
    }
  }

  /** Solves the system for the basis afresh, in new rows; false if the basis proves singular. */
  boolean rebuild() {
    double[][] fresh = copyOfSystem();
    int[] placed = new int[rows()];
    Arrays.fill(placed, -1);
    for (int column : sparsestFirst()) {
      int best = -1;
      double largest = 0;
      for (int i = 0; i < placed.length; i++) {
        if (placed[i] < 0 && Math.abs(fresh[i][column]) > largest) {
          largest = Math.abs(fresh[i][column]);
          best = i;
        }
      }
      if (best < 0) {
        return false;
      }
      placed[best] = column;
      eliminate(fresh, best, column);
    }
    body = fresh;
    basis = placed;
    return true;
  }

  private int[] sparsestFirst() {
    int[] entries = new int[columns];
    for (double[] row : system) {
      for (int column : basis) {
        entries[column] += row[column] == 0 ? 0 : 1;
      }
    }
    return Arrays.stream(basis)
        .boxed()
        .sorted(Comparator.comparingInt(column -> entries[column]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * Returns the rows that block an entering column first, among those whose variable may leave.
   * With a sign of -1, returns the rows that the column must rise furthest to make feasible.
   */
  int[] blockingRows(int column, int sign, IntPredicate mayLeave) {
    int[] rows = IntStream.range(0, rows()).filter(i -> mayLeave.test(basis[i])).toArray();
    double largest =
        Arrays.stream(rows).mapToDouble(i -> Math.abs(body[i][column])).max().orElse(0);
    double smallest =
        sign < 0 ? 0 : Tolerances.SMALLEST_PIVOT * Math.max(largest, Tolerances.LEAST_COLUMN);
    int[] falling = Arrays.stream(rows).filter(i -> sign * body[i][column] > smallest).toArray();
    return leastRatios(falling, columns, column, sign > 0 ? 0 : Double.NEGATIVE_INFINITY);
  }

  /**
   * Chooses among tied rows by the lexicographic rule, as if the right side had been moved by ever
   * smaller multiples of the reference columns. That problem has no ties, so no basis comes twice.
   */
  int breakTie(int[] tied, int column, int[] references) {
    int[] left = tied;
    for (int k = 0; k < references.length && left.length > 1; k++) {
      left = leastRatios(left, references[k], column, Double.NEGATIVE_INFINITY);
    }
    return left[0];
  }

  private int[] leastRatios(int[] rows, int above, int below, double floor) {
    double[] ratios = new double[rows.length];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < rows.length; k++) {
      double[] row = body[rows[k]];
      double top =
          above < columns && Math.abs(row[above]) < Tolerances.CANCELLATION ? 0 : row[above];
      ratios[k] = Math.max(floor, top) / Math.abs(row[below]);
      least = Math.min(least, ratios[k]);
    }
    double tie = least + Tolerances.CANCELLATION * Math.abs(least);
    return IntStream.range(0, rows.length)
        .filter(k -> !(ratios[k] > tie))
        .map(k -> rows[k])
        .toArray();
  }

  /** The basic solution, with an entry for each column. */
  double[] values() {
    double[] values = new double[columns];
    for (int i = 0; i < basis.length; i++) {
      values[basis[i]] = body[i][columns];
    }
    return values;
  }

  /** How every variable moves when a column rises by 1. */
  double[] direction(int column) {
    double[] moves = new double[columns];
    for (int i = 0; i < basis.length; i++) {
      moves[basis[i]] = -body[i][column];
    }
    moves[column] = 1;
    return moves;
  }

  /**
   * Returns each column's reduced cost for the sum of the artificial columns, which are those from
   * {@code first} on; and at the end, minus that sum.
   */
  double[] artificialCosts(int first) {
    double[] costs = new double[columns + 1];
    double[] sizes = new double[columns + 1];
    Arrays.fill(costs, first, columns, 1);
    for (int i = 0; i < basis.length; i++) {
      for (int j = 0; j <= columns && basis[i] >= first; j++) {
        costs[j] -= body[i][j];
        sizes[j] += Math.abs(body[i][j]);
      }
    }
    for (int j = 0; j < columns; j++) {
      costs[j] = Math.abs(costs[j]) <= Tolerances.CANCELLATION * (1 + sizes[j]) ? 0 : costs[j];
    }
    return costs;
  }

  /** The column before {@code end} with the largest entry in a row, or -1 if all are noise. */
  int bestPivotIn(int row, int end) {
    double largest = Vectors.maxAbs(end, body[row], 0);
    for (int j = 0; j < end && largest > Tolerances.SMALLEST_PIVOT; j++) {
      if (Math.abs(body[row][j]) == largest) {
        return j;
      }
    }
    return -1;
  }
}
