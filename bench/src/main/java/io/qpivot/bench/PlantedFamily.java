package io.qpivot.bench;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Problems on one definite Hessian of random size, with a budget and bounds of 0 and 1. Each picks
 * x, y and z that are complementary and sets q = A'y + z - Px, so x is its only optimum.
 */
final class PlantedFamily {
  record Member(Problem problem, double[] optimum) {
    boolean isSolvedBy(double[] x) {
      return IntStream.range(0, x.length).allMatch(i -> Math.abs(x[i] - optimum[i]) <= 1e-7);
    }
  }

  private final Random random;
  private final Hessian hessian;
  private final Matrix budget;

  PlantedFamily(Random random) {
    this.random = random;
    int n = random.nextInt(10, 80);
    FactorMarket market = FactorMarket.of(n, random);
    hessian = random.nextInt(4) == 0 ? market.factorCovariance() : market.denseCovariance();
    budget = Matrix.dense(1, n, Workloads.filled(n, 1));
  }

  Member next() {
    int n = hessian.order();
    double[] x = random.doubles(n, -0.5, 1.5).map(v -> Math.max(0, Math.min(1, v))).toArray();
    double y = random.nextGaussian(0, 0.1);
    double[] costs = new double[n];
    for (int i = 0; i < n; i++) {
      double z = x[i] == 0 ? random.nextDouble(0.1) : x[i] == 1 ? -random.nextDouble(0.1) : 0;
      costs[i] = y + z;
      for (int j = 0; j < n; j++) {
        costs[i] -= hessian.get(i, j) * x[j];
      }
    }
    double[] total = {Arrays.stream(x).sum()};
    return new Member(
        Problem.builder(n)
            .hessian(hessian)
            .costs(costs)
            .rows(budget, total, total)
            .bounds(0, 1)
            .build(),
        x);
  }
}
