package io.qpivot.internal.linalg.lu;

import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.support.Watch;

/**
 * The sparse LU factors of a simplex basis B, updated as columns are replaced (Forrest and Tomlin,
 * 1972). The new column goes into U and to the end of its order, and one row transformation R
 * clears the row that then lies below the diagonal, so B = L R^-1 U.
 */
public final class BasisLu {
  private static final int MOST_UPDATES = 400;
  private static final int FEWEST_UPDATES = 40;

  /** The factors are renewed once updates have made them this many times as large. */
  private static final int GROWTH = 2;

  private final int order;
  private final BasisElimination factors;
  private final Substitution substitution;
  private final SparseLists transforms = new SparseLists();
  private final int[] transformedRows = new int[MOST_UPDATES];
  private final int[] upperSequence;
  private final int[] slotOf;
  private final SparseVector spike;
  private final SparseVector inverseRow;
  private int updates;
  private long freshEntries;

  /** Makes room for a basis of this many rows. */
  public BasisLu(int order) {
    this.order = order;
    factors = new BasisElimination(order);
    substitution = new Substitution(order);
    upperSequence = new int[order + MOST_UPDATES];
    slotOf = new int[order];
    spike = new SparseVector(order, 0);
    inverseRow = new SparseVector(order, 0);
  }

  /**
   * Factors a basis and reorders it. Columns that depend on the others give way to unit columns.
   *
   * @param columns A', whose rows are the n columns of A
   * @param basis indices into [A, -I]
   */
  public void factor(SparseRows columns, int[] basis, Watch watch) {
    factors.factor(columns, basis, watch);
    for (int slot = 0; slot < order; slot++) {
      upperSequence[slot] = factors.sequence[slot];
      slotOf[upperSequence[slot]] = slot;
    }
    transforms.clear(MOST_UPDATES);
    updates = 0;
    freshEntries = factors.entries;
  }

  /** The number of replacements since the last factorisation. */
  public int updates() {
    return updates;
  }

  /** Whether the basis must be factored again before the next replacement. */
  public boolean isWorn() {
    return updates == MOST_UPDATES
        || (updates >= FEWEST_UPDATES && factors.entries > GROWTH * freshEntries);
  }

  /** Overwrites x with B^-1 x; {@code entering} marks it as the column of the next replacement. */
  public void solve(SparseVector x, boolean entering) {
    substitution.solve(factors.lowerColumns, null, factors.sequence, order, true, x);
    for (int k = 0; k < updates; k++) {
      double sum = 0;
      for (int p = transforms.start(k), end = transforms.end(k); p < end; p++) {
        sum += transforms.values[p] * x.values[transforms.indices[p]];
      }
      if (sum != 0) {
        x.add(transformedRows[k], sum);
      }
    }
    if (entering) {
      spike.copyFrom(x);
    }
    substitution.solve(
        factors.upperColumns, factors.pivots, upperSequence, order + updates, false, x);
    recordDensity(x);
  }

  /** Overwrites x with B'^-1 x; {@code leaving} marks it as the next replacement's unit vector. */
  public void solveTransposed(SparseVector x, boolean leaving) {
    substitution.solve(factors.upperRows, factors.pivots, upperSequence, order + updates, true, x);
    if (leaving) {
      inverseRow.copyFrom(x);
    }
    for (int k = updates - 1; k >= 0; k--) {
      double value = x.values[transformedRows[k]];
      if (Math.abs(value) > x.noise) {
        for (int p = transforms.start(k), end = transforms.end(k); p < end; p++) {
          x.add(transforms.indices[p], value * transforms.values[p]);
        }
      }
    }
    substitution.solve(factors.lowerRows, null, factors.sequence, order, false, x);
    recordDensity(x);
  }

  private void recordDensity(SparseVector x) {
    x.density = 0.9 * x.density + 0.1 * x.count / Math.max(1, order);
  }

  /**
   * Puts the entering column at the leaving position.
   *
   * @param pivot the entry of the solved entering column at that position
   */
  public void replace(int position, double pivot) {
    unlink(factors.upperColumns, factors.upperRows, position);
    unlink(factors.upperRows, factors.upperColumns, position);
    factors.upperColumns.reserve(position, spike.count);
    for (int k = 0; k < spike.count; k++) {
      int row = spike.indices[k];
      if (row != position) {
        factors.addUpper(row, position, spike.values[row]);
      }
    }
    transforms.reserve(updates, inverseRow.count);
    for (int k = 0; k < inverseRow.count; k++) {
      int row = inverseRow.indices[k];
      if (row != position) {
        transforms.add(updates, row, factors.pivots[position] * inverseRow.values[row]);
      }
    }
    factors.entries += inverseRow.count;
    factors.pivots[position] *= pivot;
    upperSequence[slotOf[position]] = -1;
    slotOf[position] = order + updates;
    upperSequence[order + updates] = position;
    transformedRows[updates++] = position;
  }

  private static void unlink(SparseLists lists, SparseLists mirror, int list) {
    for (int p = lists.start(list); p < lists.end(list); p++) {
      mirror.remove(lists.indices[p], list);
    }
    lists.empty(list);
  }
}
