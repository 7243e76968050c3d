package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Sums Sv that a certificate v must make cancel, or at least keep on one side of zero. They hold
 * only if they do so to the rounding of their own terms, in compensated arithmetic. A method's
 * vector is seldom that good, so its entries are changed by the least shares that make it so.
 */
abstract class Cancellation {
  private static final int ROUNDS = 40;
  private static final int REFINEMENTS = 5;
  private static final int STEPS = 400;

  final double[] sums;
  final double[] sizes;

  Cancellation(int count) {
    sums = new double[count];
    sizes = new double[count];
  }

  /** Sets the sums and the sizes of their terms, accurately. */
  abstract void evaluate(double[] vector);

  /** Returns Sv. */
  abstract double[] multiply(double[] vector);

  /** Returns S'w. */
  abstract double[] multiplyTransposed(double[] weights);

  /** Whether a sum may have this sign. */
  abstract boolean allows(int index, double sign);

  final boolean cancels(int index) {
    return Math.abs(sums[index]) <= Tolerances.CERTIFICATE * sizes[index];
  }

  /** Returns the distinct vectors that the cuts leave of one, the shortest first. */
  static List<double[]> trimmed(double[] vector, IntToDoubleFunction natural) {
    List<double[]> distinct = new ArrayList<>();
    for (double cut : Tolerances.CERTIFICATE_CUTS) {
      double[] kept = without(cut, vector, natural);
      if (distinct.isEmpty() || !Arrays.equals(kept, distinct.get(distinct.size() - 1))) {
        distinct.add(kept);
      }
    }
    return distinct;
  }

  /** Returns the vector in natural units without its entries below a share of the largest. */
  static double[] without(double share, double[] vector, IntToDoubleFunction natural) {
    double largest =
        IntStream.range(0, vector.length)
            .mapToDouble(k -> Math.abs(vector[k]) * natural.applyAsDouble(k))
            .max()
            .orElse(0);
    double[] kept = new double[vector.length];
    Arrays.setAll(
        kept,
        k -> Math.abs(vector[k]) * natural.applyAsDouble(k) > share * largest ? vector[k] : 0);
    return kept;
  }

  /** Refines the vector while it is promising, and returns whether every sum holds in the end. */
  final boolean refine(double[] vector, Predicate<double[]> promising) {
    double[] weights = new double[sums.length];
    int refinements = 0;
    double unfinished = 0;
    for (int round = 0; round < ROUNDS && refinements <= REFINEMENTS; round++) {
      evaluate(vector);
      if (!promising.test(vector)) {
        return false;
      }
      double worst = IntStream.range(0, sums.length).mapToDouble(this::fault).max().orElse(0);
      if (worst == 0) {
        return true;
      }
      // The gradients ran out of steps, and at their rate the other refinements would fall short.
      if (worst < unfinished
          && worst * Math.pow(worst / unfinished, REFINEMENTS - refinements)
              > Tolerances.CERTIFICATE) {
        return false;
      }
      unfinished = 0;
      if (worst <= Tolerances.REFINABLE) {
        for (int k = 0; k < sums.length; k++) {
          boolean tight = weights[k] > 0 || Math.abs(sums[k]) < 4 * worst * sizes[k];
          boolean limited = !(allows(k, 1) && allows(k, -1));
          weights[k] = tight && limited && sizes[k] > 0 ? 1 / sizes[k] : 0;
        }
        unfinished = correct(vector, weights) ? 0 : worst;
        refinements++;
      } else {
        dropNoise(vector);
      }
    }
    return false;
  }

  private double fault(int k) {
    return cancels(k) || allows(k, sums[k]) ? 0 : Math.abs(sums[k]) / sizes[k];
  }

  /** A sum that does not come near to cancelling can only be made of noise. */
  private void dropNoise(double[] vector) {
    double[] marks = new double[sums.length];
    Arrays.setAll(marks, k -> fault(k) > Tolerances.REFINABLE ? Math.sqrt(2 + k) : 0);
    double[] involved = multiplyTransposed(marks);
    Arrays.setAll(vector, j -> involved[j] == 0 ? vector[j] : 0);
  }

  /**
   * Conjugate gradients on the normal equations of the weighted sums, for the entries' shares.
   * Returns whether they ended before their steps ran out.
   */
  private boolean correct(double[] vector, double[] weights) {
    int n = vector.length;
    int count = sums.length;
    double[] shares = new double[n];
    double[] direction = new double[n];
    double[] residual = times(sums, weights);
    double last = Double.POSITIVE_INFINITY;
    int step = 0;
    for (; step < STEPS; step++) {
      double[] gradient = times(multiplyTransposed(times(residual, weights)), vector);
      double slope = Vectors.dot(n, gradient, 0, gradient, 0);
      Vectors.addScaled(n, slope / last, direction, 0, gradient, 0);
      direction = gradient;
      last = slope;
      double[] image = times(multiply(times(direction, vector)), weights);
      double length = slope / Vectors.dot(count, image, 0, image, 0);
      if (!(length * Vectors.maxAbs(n, direction, 0) < 2)) {
        break;
      }
      Vectors.addScaled(n, length, direction, 0, shares, 0);
      Vectors.addScaled(count, -length, image, 0, residual, 0);
      if (Vectors.maxAbs(count, residual, 0) < Tolerances.CERTIFICATE / 4) {
        break;
      }
    }
    Arrays.setAll(
        vector, j -> shares[j] < 1 - Tolerances.REFINABLE ? vector[j] - shares[j] * vector[j] : 0);
    return step < STEPS;
  }

  private static double[] times(double[] first, double[] second) {
    double[] products = first.clone();
    Vectors.multiplyEach(products.length, 1, second, 0, products, 0);
    return products;
  }
}
