package io.qpivot.internal.convex.simplex;

import io.qpivot.internal.linalg.lu.SparseVector;

/**
 * The dual ratio test with long steps. A reduced cost may change sign if its variable can flip to
 * its other limit, and the step goes on while the leaving row stays violated. Breakpoints are
 * passed in groups that tie within the tolerance, and the largest pivot of a group enters (Harris,
 * 1973; Koberstein, 2005).
 */
final class BoundFlipping {
  /** A shorter step is preferred to a pivot below this share of the largest passed. */
  private static final double SAFE_SHARE = 0.1;

  private final Tableau tableau;
  private final Tolerances tolerances;
  private final int[] candidates;
  private final double[] rates;
  private final double[] slacks;
  private final int[] groupStarts;
  private final int[] groupBests;
  private int flips;

  /** The violation that is left when every candidate has flipped. */
  double shortfall;

  BoundFlipping(Tableau tableau, Tolerances tolerances) {
    this.tableau = tableau;
    this.tolerances = tolerances;
    candidates = new int[tableau.size];
    rates = new double[tableau.size];
    slacks = new double[tableau.size];
    groupStarts = new int[tableau.size];
    groupBests = new int[tableau.size];
  }

  /**
   * Returns the entering index, or -1 if no move of the others can mend the leaving row.
   *
   * @param sign 1 if the leaving value is above its upper limit, and -1 if it is below its lower
   */
  int choose(double sign, double excess, double smallestPivot) {
    int count = keepNearest(collect(sign, smallestPivot), excess);
    shortfall = excess;
    int groups = 0;
    double largest = 0;
    for (int start = 0; start < count && shortfall > 0; groups++) {
      int end = moveToFront(start, count, harrisStep(start, count));
      int best = start;
      for (int k = start; k < end; k++) {
        shortfall -= reach(k);
        best = rates[k] > rates[best] ? k : best;
      }
      groupStarts[groups] = start;
      groupBests[groups] = best;
      largest = Math.max(largest, rates[best]);
      start = Math.max(end, start + 1);
    }
    if (groups == 0 || shortfall > tolerances.primal()) {
      return -1;
    }
    int group = groups - 1;
    while (rates[groupBests[group]] < Math.min(1, SAFE_SHARE * largest)) {
      group--;
    }
    flips = groupStarts[group];
    return candidates[groupBests[group]];
  }

  /** Flips the variables that the step passes, and sums their columns times their moves. */
  void flip(SparseVector change) {
    change.clear();
    for (int k = 0; k < flips; k++) {
      int index = candidates[k];
      double before = tableau.values[index];
      tableau.hold(index, tableau.way[index] > 0);
      tableau.columns.addColumn(index, tableau.values[index] - before, change);
    }
  }

  private int collect(double sign, double smallestPivot) {
    SparseVector row = tableau.row;
    int count = 0;
    for (int k = 0; k < row.count; k++) {
      int index = row.indices[k];
      double entry = sign * row.values[index];
      double way = tableau.way[index] == 0 ? Math.signum(entry) : tableau.way[index];
      if (way * entry > smallestPivot) {
        candidates[count] = index;
        rates[count] = way * entry;
        slacks[count++] = way * tableau.duals[index];
      }
    }
    return count;
  }

  /** Narrows the candidates in a few passes of growing steps, so that grouping them is cheap. */
  private int keepNearest(int count, double excess) {
    int kept = 0;
    double reached = 0;
    while (kept < count && reached < excess) {
      int end = moveToFront(kept, count, 8 * harrisStep(kept, count));
      for (end = Math.max(end, kept + 1); kept < end; kept++) {
        reached += reach(kept);
      }
    }
    return kept;
  }

  private double reach(int slot) {
    return rates[slot] * (tableau.upper[candidates[slot]] - tableau.lower[candidates[slot]]);
  }

  /** The longest step that leaves no reduced cost wrong by more than the tolerance. */
  private double harrisStep(int start, int end) {
    double tolerance = tolerances.dual();
    double step = Double.POSITIVE_INFINITY;
    for (int k = start; k < end; k++) {
      if (slacks[k] + tolerance < step * rates[k]) {
        step = (slacks[k] + tolerance) / rates[k];
      }
    }
    return Math.max(0, step * Tolerances.STEP_MARGIN);
  }

  private int moveToFront(int start, int end, double step) {
    int next = start;
    for (int k = start; k < end; k++) {
      if (slacks[k] <= step * rates[k]) {
        int index = candidates[k];
        double rate = rates[k];
        double slack = slacks[k];
        candidates[k] = candidates[next];
        rates[k] = rates[next];
        slacks[k] = slacks[next];
        candidates[next] = index;
        rates[next] = rate;
        slacks[next++] = slack;
      }
    }
    return next;
  }
}
