package io.qpivot.internal.calculus.geometric;

import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Differentiable;
import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Shape;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The logarithm of a sum of exponentials of affine functions, which is convex. */
record LogSumExp(List<Affine> exponents, int[] support) implements Differentiable {
  static LogSumExp of(List<Affine> exponents) {
    IntStream used = exponents.stream().flatMapToInt(term -> Arrays.stream(term.support()));
    return new LogSumExp(exponents, used.sorted().distinct().toArray());
  }

  /** The same function, as an {@link Affine} where it has one term. */
  Differentiable simplest() {
    return exponents.size() == 1 ? exponents.get(0) : this;
  }

  /** Each term's share of the sum. */
  double[] shares(double[] x) {
    double[] values = values(x);
    double total = logOfSum(values);
    return Arrays.stream(values).map(value -> Math.exp(value - total)).toArray();
  }

  /** The sum of share times log(coefficient / share). */
  double dualValue(double[] x) {
    double[] shares = shares(x);
    return IntStream.range(0, shares.length)
        .filter(k -> shares[k] > 0)
        .mapToDouble(k -> shares[k] * (exponents.get(k).constant() - Math.log(shares[k])))
        .sum();
  }

  private double[] values(double[] x) {
    return exponents.stream().mapToDouble(term -> term.at(x).value()).toArray();
  }

  private static double logOfSum(double[] values) {
    double top = Arrays.stream(values).max().orElseThrow();
    return top + Math.log(Arrays.stream(values).map(value -> Math.exp(value - top)).sum());
  }

  @Override
  public Jet at(double[] x) {
    double[] shares = shares(x);
    double[] slopes = new double[support.length];
    double[] sizes = new double[support.length];
    double size = 1;
    for (int k = 0; k < shares.length; k++) {
      Affine term = exponents.get(k);
      size += shares[k] * term.at(x).size();
      for (int p = 0; p < term.support().length; p++) {
        int slot = Arrays.binarySearch(support, term.support()[p]);
        slopes[slot] += shares[k] * term.slopes()[p];
        sizes[slot] += shares[k] * Math.abs(term.slopes()[p]);
      }
    }
    return new Jet(logOfSum(values(x)), size, support, slopes, sizes);
  }

  @Override
  public Shape shape(double[] lower, double[] upper, Watch watch) {
    return Shape.CONVEX;
  }

  /** The covariance of the exponents under the shares. */
  @Override
  public void addHessian(double[] x, double weight, Differentiable.Entries entries) {
    double[] shares = shares(x);
    for (int k = 0; k < shares.length; k++) {
      entries.addOuter(weight * shares[k], exponents.get(k), exponents.get(k));
    }
    Affine mean = new Affine(support, at(x).slopes(), 0);
    entries.addOuter(-weight, mean, mean);
  }
}
