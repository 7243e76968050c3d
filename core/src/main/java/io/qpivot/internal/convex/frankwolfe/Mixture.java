package io.qpivot.internal.convex.frankwolfe;

import java.util.Arrays;

/**
 * The iterate as a convex combination of feasible points, which are stored by their nonzeros. Its
 * arrays only grow, so a caller that keeps one between solves sees no allocation in their steps.
 */
public final class Mixture {
  private static final int MOST_POINTS = 1 << 13;
  private static final int MOST_ENTRIES = 1 << 22;

  private int[] starts = {0};
  private double[] weights = {};
  private int[] indices = {};
  private double[] values = {};
  int count;
  private int best;
  private int worst;

  /** Makes a point the whole mixture. */
  void restart(double[] point) {
    count = 0;
    blend(point, 1);
  }

  /** Whether the mixture must restart before it takes another point. */
  boolean isFull() {
    return count == MOST_POINTS || (count > 2 && starts[count] > MOST_ENTRIES);
  }

  /** Gives a new point this share, at the expense of all the others. */
  void blend(double[] point, double share) {
    count = share < 1 ? count : 0;
    for (int k = 0; k < count; k++) {
      weights[k] *= 1 - share;
    }
    if (count == weights.length) {
      weights = Arrays.copyOf(weights, 2 * count + 64);
      starts = Arrays.copyOf(starts, weights.length + 1);
    }
    int end = starts[count];
    if (end + point.length > values.length) {
      values = Arrays.copyOf(values, end + end / 2 + 2 * point.length);
      indices = Arrays.copyOf(indices, values.length);
    }
    for (int j = 0; j < point.length; j++) {
      if (point[j] != 0) {
        indices[end] = j;
        values[end++] = point[j];
      }
    }
    weights[count++] = share;
    starts[count] = end;
  }

  /** Finds the best and the worst point under a gradient, and returns how far apart they are. */
  double spread(double[] gradient) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < count; k++) {
      double score = 0;
      for (int p = starts[k], end = starts[k + 1]; p < end; p++) {
        score += values[p] * gradient[indices[p]];
      }
      if (score < lowest) {
        lowest = score;
        best = k;
      }
      if (score > highest) {
        highest = score;
        worst = k;
      }
    }
    return highest - lowest;
  }

  /** Writes the best point minus the worst, and returns the longest step that way. */
  double writePair(double[] direction) {
    Arrays.fill(direction, 0);
    addTo(direction, best, 1);
    addTo(direction, worst, -1);
    return weights[worst];
  }

  /** Moves weight from the worst point to the best, and drops the worst if it has none left. */
  void shift(double weight) {
    weights[best] += weight;
    weights[worst] -= weight;
    if (weights[worst] > 0) {
      return;
    }
    int from = starts[worst + 1];
    int removed = from - starts[worst];
    System.arraycopy(indices, from, indices, from - removed, starts[count] - from);
    System.arraycopy(values, from, values, from - removed, starts[count] - from);
    count--;
    for (int k = worst; k < count; k++) {
      weights[k] = weights[k + 1];
      starts[k + 1] = starts[k + 2] - removed;
    }
  }

  /** Writes the mixture itself, free of the rounding that the steps gather. */
  void writeSum(double[] x) {
    double total = 0;
    for (int k = 0; k < count; k++) {
      total += weights[k];
    }
    Arrays.fill(x, 0);
    for (int k = 0; k < count; k++) {
      addTo(x, k, weights[k] / total);
    }
  }

  private void addTo(double[] sum, int point, double weight) {
    for (int p = starts[point]; p < starts[point + 1]; p++) {
      sum[indices[p]] += weight * values[p];
    }
  }
}
