package io.qpivot.portfolio;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.portfolio.Tolerances;
import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The moments of a history. The covariance is dI + XX', with X the weighted, centred returns. */
final class Estimate {
  /** From this many periods an asset on, the dense matrix is the smaller and faster form. */
  private static final int LONG_HISTORY = 2;

  final double[] means;
  final Hessian covariance;
  final double shrinkage;
  final List<String> warnings = new ArrayList<>();

  private final int assets;
  private final int periods;

  /** X, a row an asset. */
  private final double[] centred;

  Estimate(double[][] returns, Estimator estimator) {
    periods = returns.length;
    assets = returns[0].length;
    means = new double[assets];
    centred = Heap.doubles((long) assets * periods);
    boolean shrinks = estimator.kind() == Estimator.Kind.LEDOIT_WOLF;
    double[] weights = periodWeights(estimator.halfLife());
    double divisor = shrinks ? 1 : 1 - Vectors.dot(weights, weights);
    Inputs.require(
        divisor > Tolerances.ONE_PERIOD, "the half-life is so short that only one period counts");
    centre(returns, weights, estimator.periodsPerYear() / divisor);
    Arrays.setAll(means, i -> means[i] * estimator.periodsPerYear());

    boolean dense = periods >= (long) LONG_HISTORY * assets;
    double[] gram = dense || shrinks ? smallerGram() : new double[0];
    double meanVariance = Vectors.dot(centred, centred) / assets;
    Inputs.require(Double.isFinite(meanVariance), "the returns are too large to square");
    shrinkage = shrinks ? intensity(gram, meanVariance) : 0;
    covariance = dense ? expanded(gram, meanVariance) : unexpanded(meanVariance);
    if (assets >= periods && !shrinks) {
      warnings.add(
          assets
              + " assets but only "
              + periods
              + " periods: the covariance is singular, so some portfolios look riskless;"
              + " Ledoit-Wolf shrinkage is advisable");
    }
  }

  private double[] periodWeights(double halfLife) {
    double[] weights = new double[periods];
    Arrays.setAll(weights, t -> Math.pow(0.5, (periods - 1 - t) / halfLife));
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  private void centre(double[][] returns, double[] weights, double factor) {
    // Measuring from the last period gives a constant return a variance of exactly zero.
    double[] origin = returns[periods - 1];
    for (int t = 0; t < periods; t++) {
      for (int i = 0; i < assets; i++) {
        means[i] += weights[t] * (returns[t][i] - origin[i]);
      }
    }
    for (int t = 0; t < periods; t++) {
      double scale = Math.sqrt(weights[t] * factor);
      for (int i = 0; i < assets; i++) {
        centred[i * periods + t] = scale * (returns[t][i] - origin[i] - means[i]);
      }
    }
    Vectors.addScaled(assets, 1, origin, 0, means, 0);
  }

  /** XX' or X'X, which have the same Frobenius norm. */
  private double[] smallerGram() {
    int order = Math.min(assets, periods);
    int depth = Math.max(assets, periods);
    double[] columns = centred;
    if (order < assets) {
      columns = Heap.doubles(centred.length);
      Arrays.setAll(columns, k -> centred[k % assets * periods + k / assets]);
    }
    double[] gram = Heap.doubles((long) order * order);
    try (DenseKernels kernels = Backends.open("java", 1)) {
      kernels.addGram(order, depth, 1, columns, 0, depth, gram, 0, order);
    }
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < j; i++) {
        gram[i * order + j] = gram[j * order + i];
      }
    }
    return gram;
  }

  /** The paper's b^2 / d^2: the error of the sample over its distance from the target, up to 1. */
  private double intensity(double[] gram, double meanVariance) {
    double[] lengths = new double[periods];
    for (int i = 0; i < assets; i++) {
      for (int t = 0; t < periods; t++) {
        lengths[t] += centred[i * periods + t] * centred[i * periods + t];
      }
    }
    double squares = Vectors.dot(gram, gram);
    double distance = squares - assets * meanVariance * meanVariance;
    double error = Vectors.dot(lengths, lengths) - squares / periods;
    return distance > 0 ? Math.max(0, Math.min(1, error / distance)) : 0;
  }

  private Hessian expanded(double[] gram, double meanVariance) {
    Arrays.setAll(gram, k -> gram[k] * (1 - shrinkage));
    for (int i = 0; i < assets; i++) {
      gram[i * assets + i] += shrinkage * meanVariance;
    }
    return Hessian.of(Matrix.dense(assets, assets, gram));
  }

  private Hessian unexpanded(double meanVariance) {
    double kept = Math.sqrt(1 - shrinkage);
    Arrays.setAll(centred, k -> centred[k] * kept);
    double[] diagonal = new double[assets];
    Arrays.fill(diagonal, shrinkage * meanVariance);
    return Hessian.diagonalPlusLowRank(diagonal, Matrix.dense(assets, periods, centred));
  }
}
