package io.qpivot.internal.prepare.presolve;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds what a problem can do without: fixed variables, those that share nothing with others, and
 * rows that are free, empty, a single variable or a multiple of another row. Each row of the last
 * two kinds hands its limits to what it repeats. A row whose limits would cross those stays, so
 * that a method finds the certificate.
 */
final class Reductions {
  /** Fixing a variable can make more rows single; a long chain of that is not worth following. */
  private static final int PASSES = 8;

  /** A row of fixed variables is met if it misses by at most this share of its terms. */
  private static final double FIXED_ROW_SLACK = 1e-15;

  /**
   * A removed row that is {@code ratio} times another variable or row, apart from fixed variables.
   * The flags say which of the heir's limits it tightened.
   */
  record Transfer(int row, int heir, double ratio, boolean gaveLower, boolean gaveUpper) {}

  /** By index. */
  final boolean[] removed;

  /** The limits after tightening, without the part that fixed variables fill. */
  final double[] lower;

  final double[] upper;
  final List<Transfer> transfers = new ArrayList<>();

  private final SparseQp qp;
  private final RowMatrix rows;
  private final int variables;

  Reductions(SparseQp qp) {
    this.qp = qp;
    rows = qp.rows();
    variables = qp.variables();
    removed = new boolean[qp.size()];
    lower = qp.lower().clone();
    upper = qp.upper().clone();
    for (int j = 0; j < variables; j++) {
      removed[j] = lower[j] == upper[j];
    }
    boolean fixedMore = true;
    for (int pass = 0; pass < PASSES && fixedMore; pass++) {
      fixedMore = removeShortRows(pass == PASSES - 1);
    }
    removeDuplicates();
    fixLoners();
  }

  /** Returns whether a variable became fixed. */
  private boolean removeShortRows(boolean last) {
    boolean fixedMore = false;
    for (int i = 0; i < rows.rows(); i++) {
      int index = variables + i;
      if (removed[index]) {
        continue;
      }
      int count = 0;
      int position = 0;
      double filled = 0;
      double filledSize = 0;
      for (int p = rows.start(i), end = rows.start(i + 1); p < end; p++) {
        int j = rows.columnAt(i, p);
        if (removed[j]) {
          filled += rows.valueAt(p) * lower[j];
          filledSize += Math.abs(rows.valueAt(p) * lower[j]);
        } else {
          count++;
          position = p;
        }
      }
      lower[index] = qp.lower()[index] - filled;
      upper[index] = qp.upper()[index] - filled;
      double rounding = FIXED_ROW_SLACK * filledSize;
      if (Double.isInfinite(lower[index]) && Double.isInfinite(upper[index])) {
        removed[index] = true;
      } else if (count == 0) {
        removed[index] = lower[index] <= rounding && upper[index] >= -rounding;
      } else if (count == 1 && !last) {
        int j = rows.columnAt(i, position);
        transfer(i, j, rows.valueAt(position));
        removed[j] = lower[j] == upper[j];
        fixedMore |= removed[j];
      }
    }
    return fixedMore;
  }

  private void transfer(int row, int heir, double ratio) {
    int index = variables + row;
    double least = (ratio > 0 ? lower[index] : upper[index]) / ratio;
    double most = (ratio > 0 ? upper[index] : lower[index]) / ratio;
    if (least <= upper[heir] && most >= lower[heir]) {
      transfers.add(new Transfer(row, heir, ratio, least > lower[heir], most < upper[heir]));
      lower[heir] = Math.max(lower[heir], least);
      upper[heir] = Math.min(upper[heir], most);
      removed[index] = true;
    }
  }

  /** Left in, a large one would set the barrier's scale for all the others. */
  private void fixLoners() {
    boolean[] inRow = new boolean[variables];
    for (int i = 0; i < rows.rows(); i++) {
      for (int p = rows.start(i); p < rows.start(i + 1) && !removed[variables + i]; p++) {
        inRow[rows.columnAt(i, p)] = true;
      }
    }
    for (int j = 0; j < variables; j++) {
      double curvature = inRow[j] || removed[j] ? -1 : qp.hessian().get(j, j);
      if (qp.hessian().start(j + 1) - qp.hessian().start(j) == Math.signum(curvature)) {
        double cost = qp.costs()[j];
        double best = Math.max(lower[j], Math.min(upper[j], cost == 0 ? 0 : -cost / curvature));
        if (Double.isFinite(best)) {
          lower[j] = best;
          upper[j] = best;
          removed[j] = true;
        }
      }
    }
  }

  private void removeDuplicates() {
    Map<Long, Integer> firstWith = new HashMap<>(2 * rows.rows());
    for (int i = 0; i < rows.rows(); i++) {
      if (!removed[variables + i] && rows.start(i) < rows.start(i + 1)) {
        Integer twin = firstWith.putIfAbsent(fingerprint(i), i);
        double ratio = twin == null ? 0 : ratio(i, twin);
        if (twin != null && ratio != 0) {
          transfer(i, variables + twin, ratio);
        }
      }
    }
  }

  /** A hash that is the same for rows that are multiples of each other. */
  private long fingerprint(int row) {
    long hash = 0;
    double inverse = 1 / rows.valueAt(rows.start(row));
    for (int p = rows.start(row), end = rows.start(row + 1); p < end; p++) {
      int share = Float.floatToRawIntBits((float) (rows.valueAt(p) * inverse));
      hash = (hash + rows.columnAt(row, p) + ((long) share << 20)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }

  /** The multiple of the twin that a row is, or 0 if it is none. */
  private double ratio(int row, int twin) {
    int from = rows.start(row);
    int other = rows.start(twin);
    int length = rows.start(row + 1) - from;
    if (length != rows.start(twin + 1) - other) {
      return 0;
    }
    double ratio = rows.valueAt(from) / rows.valueAt(other);
    for (int k = 0; k < length; k++) {
      double value = rows.valueAt(from + k);
      if (rows.columnAt(row, from + k) != rows.columnAt(twin, other + k)
          || Math.abs(value - ratio * rows.valueAt(other + k)) > 2 * Math.ulp(value)) {
        return 0;
      }
    }
    return ratio;
  }
}
