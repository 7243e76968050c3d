package io.qpivot.internal.convex.simplex;

import io.qpivot.internal.linalg.lu.BasisLu;
import io.qpivot.internal.linalg.lu.SparseVector;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;

/**
 * A factored basis of [A, -I]v = 0 with its values and reduced costs, and the pivot row and column
 * of the step in hand. The costs and limits are working copies, which the methods perturb.
 */
final class Tableau {

  final Columns columns;
  final BasisLu factor;
  final Watch watch = new Watch(null);
  final int size;
  final double[] costs;
  final double[] lower;
  final double[] upper;
  final double[] values;
  final double[] duals;
  final int[] basis;
  final boolean[] basic;

  /** Whether an index is outside the basis and not fixed. */
  final boolean[] movable;

  /** The way in which such an index can move: 1 up, -1 down, and 0 both. */
  final double[] way;

  final SparseVector inverseRow;
  final SparseVector row;
  final SparseVector column;
  private final SparseVector residual;
  private final double[] prices;

  Tableau(Columns columns) {
    this.columns = columns;
    int rows = columns.rowCount;
    size = columns.variables + rows;
    factor = new BasisLu(rows);
    costs = new double[size];
    lower = new double[size];
    upper = new double[size];
    values = new double[size];
    duals = new double[size];
    way = new double[size];
    basic = new boolean[size];
    movable = new boolean[size];
    basis = new int[rows];
    prices = new double[rows];
    inverseRow = new SparseVector(rows, Tolerances.ZERO_ENTRY);
    row = new SparseVector(size, Tolerances.ZERO_ENTRY);
    column = new SparseVector(rows, Tolerances.ZERO_ENTRY);
    residual = new SparseVector(rows, 0);
    forgetBasis();
  }

  /** Returns to the basis of the rows alone, which is yet to be factored. */
  void forgetBasis() {
    Arrays.setAll(basis, i -> columns.variables + i);
  }

  /** Factors the basis afresh, and recomputes the values and reduced costs. */
  void refactor() {
    factor.factor(columns.byColumn, basis, watch);
    Arrays.fill(basic, false);
    for (int index : basis) {
      basic[index] = true;
    }
    computeValues();
    computeDuals();
  }

  /** Puts an index outside the basis at a limit: the upper one if it has both and is asked to. */
  void hold(int index, boolean atUpper) {
    boolean hasLower = lower[index] > Double.NEGATIVE_INFINITY;
    boolean up = upper[index] < Double.POSITIVE_INFINITY && (atUpper || !hasLower);
    values[index] = up ? upper[index] : hasLower ? lower[index] : 0;
    way[index] = up ? -1 : hasLower ? 1 : 0;
    movable[index] = lower[index] < upper[index];
  }

  /** Solves for the basic values, with one step of refinement. */
  void computeValues() {
    for (int j = 0; j < size; j++) {
      if (basic[j]) {
        values[j] = 0;
        movable[j] = false;
      } else {
        hold(j, way[j] < 0);
      }
    }
    for (int pass = 0; pass < 2; pass++) {
      residual.clear();
      for (int j = 0; j < size; j++) {
        if (values[j] != 0) {
          columns.addColumn(j, values[j], residual);
        }
      }
      factor.solve(residual, false);
      moveBasics(residual, 1);
    }
  }

  /** Solves for the reduced costs, with one step of refinement. */
  void computeDuals() {
    Arrays.fill(prices, 0);
    for (int pass = 0; pass < 2; pass++) {
      residual.clear();
      for (int i = 0; i < basis.length; i++) {
        double error = costs[basis[i]] - columns.dot(basis[i], prices);
        if (error != 0) {
          residual.add(i, error);
        }
      }
      factor.solveTransposed(residual, false);
      for (int k = 0; k < residual.count; k++) {
        prices[residual.indices[k]] += residual.values[residual.indices[k]];
      }
    }
    for (int j = 0; j < size; j++) {
      duals[j] = basic[j] ? 0 : costs[j] - columns.dot(j, prices);
    }
  }

  /** Subtracts a multiple of a solved column from the basic values. */
  void moveBasics(SparseVector solved, double step) {
    for (int k = 0; k < solved.count; k++) {
      int position = solved.indices[k];
      values[basis[position]] -= step * solved.values[position];
    }
  }

  void computeRow(int position) {
    inverseRow.clear();
    inverseRow.add(position, 1);
    factor.solveTransposed(inverseRow, true);
    columns.combineRows(inverseRow, movable, row);
  }

  void computeColumn(int index) {
    column.clear();
    columns.addColumn(index, 1, column);
    factor.solve(column, true);
  }

  /** Whether the row and the column agree on the pivot; a fresh factor is given more room. */
  boolean isSound(int position, int entering) {
    double pivot = column.values[position];
    double share =
        factor.updates() == 0
            ? Math.sqrt(Tolerances.PIVOT_DISAGREEMENT)
            : Tolerances.PIVOT_DISAGREEMENT;
    return Math.abs(pivot - row.values[entering]) < share * Math.abs(pivot);
  }

  /** Exchanges a basic index, which goes to one of its limits, for the entering one. */
  void pivot(int position, int entering, boolean toUpper) {
    int leaving = basis[position];
    double pivot = column.values[position];
    double step = (values[leaving] - (toUpper ? upper[leaving] : lower[leaving])) / pivot;
    moveBasics(column, step);
    values[entering] += step;
    double dualStep = duals[entering] / row.values[entering];
    for (int k = 0; k < row.count; k++) {
      duals[row.indices[k]] -= dualStep * row.values[row.indices[k]];
    }
    duals[entering] = 0;
    duals[leaving] = -dualStep;
    basis[position] = entering;
    basic[entering] = true;
    movable[entering] = false;
    basic[leaving] = false;
    hold(leaving, toUpper);
    factor.replace(position, pivot);
  }

  /** Changes the cost of an index outside the basis so that its reduced cost becomes this. */
  void shiftCost(int index, double dual) {
    costs[index] += dual - duals[index];
    duals[index] = dual;
  }

  /** How far a value lies outside its limits; not positive if it is within them. */
  double excess(int index) {
    double below = lower[index] - values[index];
    double above = values[index] - upper[index];
    return below > above ? below : above;
  }

  /** The rate at which moving an index would lower the objective. */
  double gain(int index) {
    if (!movable[index]) {
      return 0;
    }
    return way[index] == 0 ? Math.abs(duals[index]) : -way[index] * duals[index];
  }

  boolean isBoxed(int index) {
    return upper[index] - lower[index] < Double.POSITIVE_INFINITY;
  }
}
