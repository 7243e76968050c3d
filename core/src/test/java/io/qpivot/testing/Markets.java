package io.qpivot.testing;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.Random;

/** A random factor model, whose covariance can be had in every form. */
public final class Markets {
  public final double[][] loadings;
  public final double[] specific;
  public final double[] costs;

  /** Draws a market. */
  public Markets(long seed, int assets, int factors) {
    Random random = new Random(seed);
    loadings = new double[assets][factors];
    specific = new double[assets];
    costs = new double[assets];
    for (int j = 0; j < assets; j++) {
      for (int k = 0; k < factors; k++) {
        loadings[j][k] = (k == 0 ? 0.15 : 0) + 0.05 * random.nextGaussian();
      }
      specific[j] = 0.02 + 0.15 * random.nextDouble();
      costs[j] = -0.02 * loadings[j][0] + 0.001 * random.nextGaussian();
    }
  }

  public Hessian factorForm() {
    return Hessian.diagonalPlusLowRank(specific, Matrix.dense(loadings));
  }

  public Hessian denseForm() {
    double[][] covariance = new double[costs.length][costs.length];
    for (int i = 0; i < costs.length; i++) {
      for (int j = 0; j < costs.length; j++) {
        covariance[i][j] = DenseProblem.dot(loadings[i], loadings[j]) + (i == j ? specific[i] : 0);
      }
    }
    return Hessian.dense(covariance);
  }

  /** Weights within bounds that add up to 1. */
  public Problem fullyInvested(Hessian covariance, double lower, double upper) {
    double[] ones = new double[costs.length];
    Arrays.fill(ones, 1);
    return Problem.builder(costs.length)
        .hessian(covariance)
        .costs(costs)
        .bounds(lower, upper)
        .rows(Matrix.dense(new double[][] {ones}), new double[] {1}, new double[] {1})
        .build();
  }
}
