package io.qpivot.internal.linalg.ldl;

import io.qpivot.internal.support.Watch;

/** The leading columns of the factor, as a unit lower L and a diagonal D, in scalar loops. */
final class ThinColumns {

  private final Layout layout;
  private final int count;
  private final int[] starts;
  private final int[] rows;
  private final double[] values;
  private final double[] reciprocals;

  /** By a row's thin entry: how many columns from it on have the same rows, and share one pass. */
  private final byte[] runs;

  ThinColumns(Layout layout) {
    this.layout = layout;
    count = layout.nodes.thinCount;
    starts = layout.rowStarts;
    rows = layout.rows;
    values = layout.values;
    reciprocals = new double[count];
    runs = new byte[layout.thinColumns.length];
    findRuns();
  }

  /** Computes each column from those to its left. */
  void factor(PivotRule rule, double[] work, Watch watch) {
    for (int j = 0; j < count; j++) {
      int from = starts[j];
      int to = starts[j + 1];
      double pivot = values[layout.pivots + j];
      if (!reach(j)) {
        double reciprocal = setPivot(j, pivot, rule);
        for (int p = from; p < to; p++) {
          values[p] *= reciprocal;
        }
        continue;
      }
      work[j] = pivot;
      for (int p = from; p < to; p++) {
        work[rows[p]] = values[p];
      }
      subtractFrom(j, work, watch);
      double reciprocal = setPivot(j, work[j], rule);
      for (int p = from; p < to; p++) {
        values[p] = work[rows[p]] * reciprocal;
      }
    }
  }

  private double setPivot(int j, double pivot, PivotRule rule) {
    double mended = layout.nodes.positive[j] ? rule.mend(pivot) : -rule.mend(-pivot);
    values[layout.pivots + j] = mended;
    reciprocals[j] = 1 / mended;
    return reciprocals[j];
  }

  /** Whether a thin column has an entry in row j. */
  boolean reach(int j) {
    return layout.thinStarts[j + 1] > layout.thinStarts[j];
  }

  /** Subtracts the thin columns' part from column j, which is spread out in {@code work}. */
  void subtractFrom(int j, double[] work, Watch watch) {
    long operations = 0;
    for (int t = layout.thinStarts[j], last = layout.thinStarts[j + 1]; t < last; t += runs[t]) {
      int p = layout.thinPlaces[t];
      int length = starts[layout.thinColumns[t] + 1] - p;
      operations += length;
      if (runs[t] == 1) {
        subtractOne(t, p, length, work);
      } else if (runs[t] == 2) {
        subtractTwo(t, p, length, work);
      } else {
        subtractFour(t, p, length, work);
      }
    }
    watch.spend(operations);
  }

  private double weight(int t) {
    return values[layout.thinPlaces[t]] * values[layout.pivots + layout.thinColumns[t]];
  }

  private void subtractOne(int t, int p, int length, double[] work) {
    double weight = weight(t);
    for (int end = p + length; p < end; p++) {
      work[rows[p]] -= weight * values[p];
    }
  }

  private void subtractTwo(int t, int p, int length, double[] work) {
    double first = weight(t);
    double second = weight(t + 1);
    int q = layout.thinPlaces[t + 1];
    for (int i = 0; i < length; i++) {
      work[rows[p + i]] -= first * values[p + i] + second * values[q + i];
    }
  }

  private void subtractFour(int t, int p, int length, double[] work) {
    double w0 = weight(t);
    double w1 = weight(t + 1);
    double w2 = weight(t + 2);
    double w3 = weight(t + 3);
    int p1 = layout.thinPlaces[t + 1];
    int p2 = layout.thinPlaces[t + 2];
    int p3 = layout.thinPlaces[t + 3];
    for (int i = 0; i < length; i++) {
      work[rows[p + i]] -=
          (w0 * values[p + i] + w1 * values[p1 + i]) + (w2 * values[p2 + i] + w3 * values[p3 + i]);
    }
  }

  private void findRuns() {
    for (int j = 0; j < layout.thinStarts.length - 1; j++) {
      for (int t = layout.thinStarts[j], last = layout.thinStarts[j + 1]; t < last; t += runs[t]) {
        int run = 1;
        while (run < 4 && t + run < last && sharesRowsWithNext(t + run - 1)) {
          run++;
        }
        runs[t] = (byte) (run == 3 ? 2 : run);
      }
    }
  }

  /** A parent has all its child's later rows, so with as many of them left it has the same. */
  private boolean sharesRowsWithNext(int t) {
    int column = layout.thinColumns[t];
    int next = layout.thinColumns[t + 1];
    return rows[starts[column]] == next
        && starts[next + 1] - layout.thinPlaces[t + 1] == starts[column + 1] - layout.thinPlaces[t];
  }

  void solveForward(double[] x) {
    for (int j = 0, p = 0; j < count; j++) {
      double known = x[j];
      for (int end = starts[j + 1]; p < end; p++) {
        x[rows[p]] -= known * values[p];
      }
    }
  }

  void solveBackward(double[] x) {
    for (int j = count - 1, p = starts[count] - 1; j >= 0; j--) {
      double sum = x[j] * reciprocals[j];
      for (int first = starts[j]; p >= first; p--) {
        sum -= values[p] * x[rows[p]];
      }
      x[j] = sum;
    }
  }
}
