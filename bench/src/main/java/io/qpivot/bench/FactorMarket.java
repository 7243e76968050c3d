package io.qpivot.bench;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import java.util.Arrays;
import java.util.Random;

/** A seeded, synthetic market of 20 factors, in yearly units; the first factor is the market. */
record FactorMarket(double[] means, double[][] loadings, double[] specific) {
  private static final int FACTORS = 20;

  static FactorMarket of(int assets, Random random) {
    FactorMarket market =
        new FactorMarket(new double[assets], new double[assets][FACTORS], new double[assets]);
    for (int i = 0; i < assets; i++) {
      Arrays.setAll(
          market.loadings[i],
          k -> k == 0 ? random.nextGaussian(0.16, 0.05) : random.nextGaussian(0, 0.04));
      market.means[i] = 0.4 * market.loadings[i][0] + random.nextGaussian(0, 0.02);
      market.specific[i] = Math.pow(random.nextDouble(0.15, 0.45), 2);
    }
    return market;
  }

  /** The covariance, never multiplied out. */
  Hessian factorCovariance() {
    return Hessian.diagonalPlusLowRank(specific, Matrix.dense(loadings));
  }

  Hessian denseCovariance() {
    double[][] covariance = Workloads.outerProducts(loadings);
    for (int i = 0; i < specific.length; i++) {
      covariance[i][i] += specific[i];
    }
    return Hessian.dense(covariance);
  }
}
