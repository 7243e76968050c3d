package io.qpivot.internal.mandate;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Scratch;
import io.qpivot.model.Hessian;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The assets' expected returns and covariance C. Nobody changes the array. */
public record Universe(double[] means, Hessian covariance, double largestVariance) {
  public static Universe of(double[] means, Hessian covariance) {
    DoubleStream variances =
        IntStream.range(0, means.length).mapToDouble(i -> covariance.get(i, i));
    return new Universe(means, covariance, variances.max().orElse(0));
  }

  /** Returns Cw. */
  public double[] pull(double[] weights) {
    double[] pull = new double[weights.length];
    if (Vectors.maxAbs(weights) != 0) {
      Storage.of(covariance).multiply(weights, pull, new Scratch());
    }
    return pull;
  }

  /** Returns an array with this value for each asset. */
  public double[] filled(double value) {
    double[] values = new double[means.length];
    Arrays.fill(values, value);
    return values;
  }
}
