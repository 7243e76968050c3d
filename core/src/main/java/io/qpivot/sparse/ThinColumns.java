package io.qpivot.sparse;

/** The leading columns of the factor, as a unit lower L and a diagonal D, in scalar loops. */
final class ThinColumns {
  private static final int SHORTEST_PAIR = 4;

  private final Layout layout;
  private final int count;
  private final int[] starts;
  private final int[] rows;
  private final double[] values;
  private final double[] reciprocals;

  ThinColumns(Layout layout) {
    this.layout = layout;
    count = layout.nodes.thinCount;
    starts = layout.rowStarts;
    rows = layout.rows;
    values = layout.values;
    reciprocals = new double[count];
  }

  /** Computes each column from those to its left. */
  void factor(PivotRule rule, double[] work, Watch watch) {
    for (int j = 0; j < count; j++) {
      int from = starts[j];
      int to = starts[j + 1];
      int updates = layout.thinStarts[j + 1] - layout.thinStarts[j];
      double pivot = values[layout.pivots + j];
      if (updates == 0) {
        double reciprocal = setPivot(j, pivot, rule);
        for (int p = from; p < to; p++) {
          values[p] *= reciprocal;
        }
        continue;
      }
      for (int p = from; p < to; p++) {
        work[rows[p]] = values[p];
      }
      double reciprocal = setPivot(j, pivot - subtractEarlierColumns(j, work), rule);
      for (int p = from; p < to; p++) {
        values[p] = work[rows[p]] * reciprocal;
      }
      watch.spend((long) updates * (to - from + 1));
    }
  }

  private double setPivot(int j, double pivot, PivotRule rule) {
    double mended = layout.nodes.positive[j] ? rule.mend(pivot) : -rule.mend(-pivot);
    values[layout.pivots + j] = mended;
    reciprocals[j] = 1 / mended;
    return reciprocals[j];
  }

  /** Updates column j, spread out in {@code work}, and returns what its diagonal loses. */
  private double subtractEarlierColumns(int j, double[] work) {
    double diagonal = 0;
    for (int t = layout.thinStarts[j], last = layout.thinStarts[j + 1]; t < last; t++) {
      int k = layout.thinColumns[t];
      int p = layout.thinPlaces[t];
      double weight = values[p] * values[layout.pivots + k];
      diagonal += weight * values[p];
      int end = starts[k + 1];
      if (pairsWithNext(t, last, end - p)) {
        int q = layout.thinPlaces[++t];
        double second = values[q] * values[layout.pivots + layout.thinColumns[t]];
        diagonal += second * values[q];
        while (++p < end) {
          work[rows[p]] -= weight * values[p] + second * values[++q];
        }
      } else {
        while (++p < end) {
          work[rows[p]] -= weight * values[p];
        }
      }
    }
    return diagonal;
  }

  /** Updates column j, whose entry i is at {@code rowPlace[i] + shift}. Returns the work done. */
  long subtractFromPanel(int j, int[] rowPlace, int shift) {
    long work = 0;
    for (int t = layout.thinStarts[j], last = layout.thinStarts[j + 1]; t < last; t++) {
      int k = layout.thinColumns[t];
      int p = layout.thinPlaces[t];
      int end = starts[k + 1];
      double weight = values[p] * values[layout.pivots + k];
      work += end - p;
      if (pairsWithNext(t, last, end - p)) {
        int q = layout.thinPlaces[++t];
        double second = values[q] * values[layout.pivots + layout.thinColumns[t]];
        for (; p < end; p++, q++) {
          values[rowPlace[rows[p]] + shift] -= weight * values[p] + second * values[q];
        }
      } else {
        for (; p < end; p++) {
          values[rowPlace[rows[p]] + shift] -= weight * values[p];
        }
      }
    }
    return work;
  }

  /** A parent has all its child's later rows, so with as many of them left one pass serves both. */
  private boolean pairsWithNext(int t, int last, int length) {
    if (length < SHORTEST_PAIR || t + 1 == last) {
      return false;
    }
    int next = layout.thinColumns[t + 1];
    return rows[starts[layout.thinColumns[t]]] == next
        && starts[next + 1] - layout.thinPlaces[t + 1] == length;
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
