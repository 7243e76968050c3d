package io.qpivot.internal.search.global;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Backtrack;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * Minimises the sum of d >= 0 such that M + diag(d) is positive definite, by Newton's method on
 * weight sum(d) - log det(M + diag(d)) - sum log d, with the weight raised as far as a step can
 * follow. Every iterate has a Cholesky factor, so stopping early costs strength, not validity.
 */
final class DiagonalShift {
  private static final int MOST_STEPS = 100;
  private static final double SQUARED_DECREMENT = 6;

  private final int order;
  private final double[] matrix;
  private final boolean[] shifted;
  private final DenseKernels kernels;
  private final double[] factor;
  private final double[] inverse;
  private final double[] work;
  private double[] d;
  private double barrier;
  private double weight;

  /** Entries of d that are not marked stay zero. */
  DiagonalShift(int order, double[] matrix, boolean[] shifted, DenseKernels kernels) {
    this.order = order;
    this.matrix = matrix;
    this.shifted = shifted;
    this.kernels = kernels;
    factor = Heap.doubles(matrix.length);
    inverse = Heap.doubles(matrix.length);
    work = Heap.doubles(matrix.length);
    d = new double[order];
  }

  /**
   * Returns false if no shift was found. Stops when the sum reaches a target, or when what is left
   * to gain is below a share of the distance to it.
   */
  boolean minimise(double target, double share, Budget budget) {
    if (!start()) {
      return false;
    }
    weight = order / sum();
    for (int step = 0; step < MOST_STEPS && sum() > target; step++) {
      budget.poll();
      invert();
      if (order / weight < share * (sum() - target) || !advance()) {
        break;
      }
    }
    return true;
  }

  double[] shifts() {
    return d;
  }

  double sum() {
    return Arrays.stream(d).reduce(0, Double::sum);
  }

  /** The inverse's last column over its last entry, which estimates the minimiser. */
  double estimate(int index) {
    return inverse[(order - 1) * order + index] / inverse[order * order - 1];
  }

  private boolean start() {
    double largest = Vectors.maxAbs(matrix);
    for (int j = 0; j < order; j++) {
      d[j] =
          shifted[j]
              ? largest + Math.sqrt(Vectors.dot(order, matrix, j * order, matrix, j * order))
              : 0;
    }
    for (int attempt = 0; attempt < 30; attempt++) {
      barrier = barrierAt(d);
      if (Double.isFinite(barrier)) {
        return true;
      }
      Arrays.setAll(d, j -> 2 * d[j]);
    }
    return false;
  }

  /** Where the diagonal is not positive, definiteness already keeps d so. */
  private boolean needsBarrier(int j) {
    return shifted[j] && matrix[j * order + j] > 0;
  }

  private double barrierAt(double[] trial) {
    System.arraycopy(matrix, 0, factor, 0, matrix.length);
    double sum = 0;
    for (int j = 0; j < order; j++) {
      factor[j * order + j] += trial[j];
      sum -= needsBarrier(j) ? Math.log(trial[j]) : 0;
    }
    if (!Double.isFinite(sum) || !kernels.cholesky(order, factor, 0, order)) {
      return Double.POSITIVE_INFINITY;
    }
    for (int j = 0; j < order; j++) {
      sum -= 2 * Math.log(factor[j * order + j]);
    }
    return sum;
  }

  private void invert() {
    Arrays.fill(work, 0);
    Arrays.fill(inverse, 0);
    for (int j = 0; j < order; j++) {
      work[j * order + j] = 1;
    }
    kernels.solveTransposed(order, order, factor, 0, order, work, 0, order);
    kernels.addGram(order, order, 1, work, 0, order, inverse, 0, order);
  }

  private boolean advance() {
    double[] ones = new double[order];
    double[] push = new double[order];
    for (int j = 0; j < order; j++) {
      for (int i = 0; i <= j; i++) {
        double entry = shifted[i] && shifted[j] ? inverse[j * order + i] : 0;
        work[j * order + i] = entry * entry;
      }
      double own = needsBarrier(j) ? 1 / d[j] : 0;
      work[j * order + j] += shifted[j] ? own * own : 1;
      ones[j] = shifted[j] ? 1 : 0;
      push[j] = shifted[j] ? inverse[j * order + j] + own : 0;
    }
    if (!kernels.cholesky(order, work, 0, order)) {
      return false;
    }
    Vectors.solveUpperTransposed(order, work, 0, order, ones, 0);
    Vectors.solveUpperTransposed(order, work, 0, order, push, 0);
    // The squared Newton decrement is |push - weight ones|².
    double a = Vectors.dot(order, ones, 0, ones, 0);
    double b = Vectors.dot(order, ones, 0, push, 0);
    double discriminant = b * b - a * (Vectors.dot(order, push, 0, push, 0) - SQUARED_DECREMENT);
    if (discriminant > 0) {
      weight = Math.max(weight, (b + Math.sqrt(discriminant)) / a);
    }
    Vectors.addScaled(order, -weight, ones, 0, push, 0);
    Vectors.solveUpper(order, work, 0, order, push, 0);
    return search(push);
  }

  private boolean search(double[] direction) {
    double slope = weight * Arrays.stream(direction).sum();
    Backtrack<Double> found =
        Backtrack.from(
            barrier,
            0.7,
            Math.getExponent(0.7 / Tolerances.SHORTEST_STEP) + 1,
            step -> barrierAt(moved(step, direction)),
            (step, there) -> there + step * slope < barrier);
    if (found.share() > 0) {
      d = moved(found.share(), direction);
      barrier = found.trial();
    }
    return found.share() > 0;
  }

  private double[] moved(double step, double[] direction) {
    double[] trial = d.clone();
    Vectors.addScaled(order, step, direction, 0, trial, 0);
    return trial;
  }
}
