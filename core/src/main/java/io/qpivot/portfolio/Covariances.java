package io.qpivot.portfolio;

import io.qpivot.Settings;
import io.qpivot.internal.assemble.Expansion;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.support.Heap;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Inspects and repairs a covariance matrix of assets or factors. Both take cubic time. */
public final class Covariances {
  /** A standard deviation within this share of the largest is the rounding of a constant return. */
  private static final double RISKLESS = 1e-14;

  private Covariances() {}

  /**
   * Clears the rows of riskless assets. At cash alone their noise would be all there is to check.
   */
  static Hessian withoutNoise(Hessian covariance) {
    RowMatrix entries = Expansion.of(Storage.of(covariance));
    int order = covariance.order();
    double noise =
        RISKLESS * IntStream.range(0, order).mapToDouble(i -> entries.get(i, i)).max().orElse(0);
    double[] kept = new double[order];
    Arrays.setAll(
        kept,
        i ->
            Math.abs(entries.get(i, i)) <= RISKLESS * noise && entries.largestInRow(i) <= noise
                ? 0
                : 1);
    return Arrays.stream(kept).allMatch(flag -> flag == 1)
        ? covariance
        : Hessian.of(Storage.wrap(entries.scaled(kept, kept)));
  }

  /** Returns the smallest eigenvalue of a symmetric matrix. */
  public static double smallestEigenvalue(double[][] covariance) {
    Inputs.require(covariance.length > 0, "the covariance is empty");
    return eigenvalues(Hessian.dense(covariance))[0];
  }

  /**
   * Returns the nearest positive semidefinite matrix in the Frobenius norm: the one whose negative
   * eigenvalues are raised to zero. No variance falls.
   */
  public static double[][] repair(double[][] covariance) {
    int order = covariance.length;
    double[] flat = flatten(Hessian.dense(covariance));
    SymmetricEigen eigen = SymmetricEigen.of(order, flat);
    double[] values = eigen.values();
    for (int k = 0; k < order && values[k] < 0; k++) {
      double[] vector = eigen.vector(k);
      for (int i = 0; i < order; i++) {
        Vectors.addScaled(order - i, -values[k] * vector[i], vector, i, flat, i * order + i);
      }
    }
    double[][] repaired = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        repaired[i][j] = flat[Math.min(i, j) * order + Math.max(i, j)];
      }
    }
    return repaired;
  }

  static double[] eigenvalues(Hessian covariance) {
    return SymmetricEigen.valuesOf(covariance.order(), flatten(covariance));
  }

  /** Returns loadings U on uncorrelated unit factors, with UU' = BFB'. */
  static Matrix whiten(double[][] loadings, double[][] factorCovariance) {
    int factors = factorCovariance.length;
    SymmetricEigen eigen = SymmetricEigen.of(factors, flatten(Hessian.dense(factorCovariance)));
    double[] values = eigen.values();
    double allowed = Settings.defaults().convexityTolerance() * Vectors.maxAbs(factors, values, 0);
    if (factors > 0 && values[0] < -allowed) {
      throw new IndefiniteCovarianceException("factor covariance", values);
    }
    int[] kept = IntStream.range(0, factors).filter(k -> values[k] > 0).toArray();
    double[][] vectors = Arrays.stream(kept).mapToObj(eigen::vector).toArray(double[][]::new);
    double[] whitened = Heap.doubles((long) loadings.length * kept.length);
    for (int i = 0; i < loadings.length; i++) {
      for (int k = 0; k < kept.length; k++) {
        whitened[i * kept.length + k] =
            Math.sqrt(values[kept[k]]) * Vectors.dot(factors, loadings[i], 0, vectors[k], 0);
      }
    }
    return Matrix.dense(loadings.length, kept.length, whitened);
  }

  static double[] flatten(Hessian matrix) {
    int order = matrix.order();
    double[] flat = Heap.doubles((long) order * order);
    Arrays.setAll(flat, k -> matrix.get(k / order, k % order));
    return flat;
  }
}
