package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.SplittableRandom;

/**
 * Estimates the least eigenvalue of inv(R') D inv(R), which limits a step D from R'R, in quadratic
 * time by Lanczos's method. A factorisation confirms every step, so a poor estimate costs only
 * time.
 */
final class Lanczos {
  private static final int MOST_STEPS = 40;
  private static final int STEPS_BETWEEN_TESTS = 4;

  private final int order;
  private final Pattern pattern;
  private final double[] start;
  private final double[] basis;
  private final double[] solved;
  private final double[] next;
  private final double[] diagonal;
  private final double[] beside;

  Lanczos(int order, Pattern pattern) {
    this.order = order;
    this.pattern = pattern;
    diagonal = new double[Math.min(order, MOST_STEPS)];
    beside = new double[diagonal.length];
    basis = new double[order * diagonal.length];
    solved = new double[order];
    next = new double[order];
    start = new SplittableRandom(order).doubles(order).map(share -> share - 0.5).toArray();
  }

  double leastEigenvalue(double[] factor, double[] step, boolean inPattern) {
    System.arraycopy(start, 0, next, 0, order);
    double norm = Math.sqrt(Vectors.dot(next, next));
    double estimate = Double.POSITIVE_INFINITY;
    for (int k = 0; ; k++) {
      for (int i = 0; i < order; i++) {
        solved[i] = next[i] / norm;
      }
      System.arraycopy(solved, 0, basis, k * order, order);
      apply(factor, step, inPattern);
      diagonal[k] = Vectors.dot(order, next, 0, basis, k * order);
      for (int at = k * order; at >= 0; at -= order) {
        Vectors.addScaled(order, -Vectors.dot(order, next, 0, basis, at), basis, at, next, 0);
      }
      norm = Math.sqrt(Vectors.dot(next, next));
      beside[k] = norm;
      boolean grows = norm > Tolerances.SUBSPACE_EXHAUSTED * (1 + Math.abs(diagonal[k]));
      if (k + 1 == diagonal.length || !grows) {
        return leastRitzValue(k + 1);
      }
      if ((k + 1) % STEPS_BETWEEN_TESTS == 0) {
        double previous = estimate;
        estimate = leastRitzValue(k + 1);
        if (previous - estimate <= Tolerances.EIGENVALUE_SETTLED * Math.max(1, -estimate)) {
          return estimate;
        }
      }
    }
  }

  private void apply(double[] factor, double[] step, boolean inPattern) {
    Vectors.solveUpper(order, factor, 0, order, solved, 0);
    if (inPattern) {
      pattern.multiply(step, solved, next);
    } else {
      for (int j = 0; j < order; j++) {
        next[j] = Vectors.dot(order, step, j * order, solved, 0);
      }
    }
    Vectors.solveUpperTransposed(order, factor, 0, order, next, 0);
  }

  /** Bisects below zero, from Gershgorin's bound, and errs to the low side. */
  private double leastRitzValue(int size) {
    double low = 0;
    for (int k = 0; k < size; k++) {
      low = Math.min(low, diagonal[k] - beside[k] - (k > 0 ? beside[k - 1] : 0));
    }
    double high = 0;
    while (high - low > Tolerances.EIGENVALUE_BRACKET * Math.max(1, -high)
        && Double.isFinite(low)) {
      double middle = (low + high) / 2;
      double pivot = diagonal[0] - middle;
      for (int k = 1; k < size && pivot > 0; k++) {
        pivot = diagonal[k] - middle - beside[k - 1] * beside[k - 1] / pivot;
      }
      if (pivot > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
