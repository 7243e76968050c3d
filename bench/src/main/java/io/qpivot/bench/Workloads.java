package io.qpivot.bench;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The families of benchmark problems, each named like {@code long-only:500}. */
final class Workloads {
  static final int SECTORS = 10;

  /** The length of a cycle of changed data. */
  static final int CHANGES = 16;

  private Workloads() {}

  static Problem build(String workload) {
    String[] parts = workload.split(":");
    if (parts.length != 2) {
      throw new IllegalArgumentException("expected FAMILY:SIZE, found " + workload);
    }
    int n = Integer.parseInt(parts[1]);
    Random random = new Random(1);
    return switch (parts[0]) {
      case "long-only" -> longOnly(n, FactorMarket.of(n, random), FactorMarket::denseCovariance);
      case "factor-model" ->
          longOnly(n, FactorMarket.of(n, random), FactorMarket::factorCovariance);
      case "long-short" -> longShort(n, FactorMarket.of(n, random));
      case "polytope" -> polytope(n, random);
      default -> throw new IllegalArgumentException("no family is named " + parts[0]);
    };
  }

  /** Every other step returns to the original, so each one changes the entries by about 1 %. */
  static double[] changed(double[] original, int step) {
    Random random = new Random(step);
    return Arrays.stream(original)
        .map(value -> value * (1 + step % 2 * random.nextGaussian(0, 0.01)))
        .toArray();
  }

  private static Problem.Builder meanVariance(
      FactorMarket market, Hessian covariance, double lambda) {
    return Problem.builder(market.means().length)
        .hessian(covariance)
        .costs(Arrays.stream(market.means()).map(mean -> -lambda * mean).toArray());
  }

  private static Problem longOnly(
      int n, FactorMarket market, Function<FactorMarket, Hessian> form) {
    return meanVariance(market, form.apply(market), 0.05)
        .rows(Matrix.dense(1, n, filled(n, 1)), filled(1, 1), filled(1, 1))
        .bounds(0, Math.max(0.02, 4.0 / n))
        .build();
  }

  private static Problem longShort(int n, FactorMarket market) {
    double[][] rows = new double[1 + SECTORS][n];
    for (int i = 0; i < n; i++) {
      rows[0][i] = 1;
      rows[1 + i % SECTORS][i] = 1;
    }
    double[] limits = filled(rows.length, 0.2 / Math.sqrt(n));
    limits[0] = 0;
    return meanVariance(market, market.denseCovariance(), 12.0 / n)
        .rows(Matrix.dense(rows), Arrays.stream(limits).map(limit -> -limit).toArray(), limits)
        .bounds(-4.0 / n, 4.0 / n)
        .build();
  }

  /** A matrix with random eigenvectors, whose nonzero eigenvalues fall from 1 in equal ratios. */
  static double[][] withSpectrum(int n, int rank, double condition, Random random) {
    double[][] basis = new double[n][];
    for (int i = 0; i < n; i++) {
      double[] row = gaussians(n, 1, random);
      for (int k = 0; k < i; k++) {
        Vectors.addScaled(n, -Vectors.dot(n, row, 0, basis[k], 0), basis[k], 0, row, 0);
      }
      double length = Math.sqrt(Vectors.dot(n, row, 0, row, 0));
      basis[i] = Arrays.stream(row).map(entry -> entry / length).toArray();
    }
    for (double[] row : basis) {
      Arrays.setAll(
          row, k -> k < rank ? row[k] * Math.pow(condition, -0.5 * k / Math.max(1, rank - 1)) : 0);
    }
    return outerProducts(basis);
  }

  private static Problem polytope(int n, Random random) {
    return Problem.builder(n)
        .hessian(Hessian.dense(withSpectrum(n, n, 1e4, random)))
        .costs(gaussians(n, 0.1, random))
        .rows(
            Matrix.dense(n, n, gaussians(n * n, 1 / Math.sqrt(n), random)),
            filled(n, Double.NEGATIVE_INFINITY),
            random.doubles(n).toArray())
        .build();
  }

  /** Returns UU'. */
  static double[][] outerProducts(double[][] u) {
    return Arrays.stream(u)
        .map(
            row ->
                Arrays.stream(u)
                    .mapToDouble(other -> Vectors.dot(row.length, row, 0, other, 0))
                    .toArray())
        .toArray(double[][]::new);
  }

  static double[] gaussians(int length, double deviation, Random random) {
    return IntStream.range(0, length).mapToDouble(i -> random.nextGaussian(0, deviation)).toArray();
  }

  static double[] filled(int length, double value) {
    return IntStream.range(0, length).mapToDouble(i -> value).toArray();
  }
}
