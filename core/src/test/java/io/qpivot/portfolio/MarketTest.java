package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Risk models against their formulas, written out entry by entry. */
class MarketTest {
  private static double[][] history(Random random, int periods, int assets) {
    double[][] returns = new double[periods][assets];
    for (double[] period : returns) {
      double common = random.nextGaussian();
      Arrays.setAll(period, i -> 0.01 * (1 + common + (1 + i % 3) * random.nextGaussian()));
    }
    return returns;
  }

  private static double mean(double[][] returns, double[] weights, int i) {
    return IntStream.range(0, returns.length).mapToDouble(t -> weights[t] * returns[t][i]).sum()
        / Arrays.stream(weights).sum();
  }

  private static double product(double[][] returns, double[] weights, int t, int i, int j) {
    return (returns[t][i] - mean(returns, weights, i))
        * (returns[t][j] - mean(returns, weights, j));
  }

  private static double scatter(double[][] returns, double[] weights, int i, int j) {
    return IntStream.range(0, returns.length)
        .mapToDouble(t -> weights[t] * product(returns, weights, t, i, j))
        .sum();
  }

  @Test
  void estimatorsFollowTheirFormulasInEveryForm() {
    int n = 8;
    for (int periods : new int[] {5, 12, 30}) {
      double[][] returns = history(new Random(periods), periods, n);
      double[] even = IntStream.range(0, periods).mapToDouble(t -> 1).toArray();
      double[] fading =
          IntStream.range(0, periods).mapToDouble(t -> Math.pow(2, t / 4.0)).toArray();
      double total = Arrays.stream(fading).sum();
      double target =
          IntStream.range(0, n).mapToDouble(i -> scatter(returns, even, i, i)).sum() / n / periods;
      double distance = 0;
      double error = 0;
      for (int k = 0; k < n * n; k++) {
        double sample = scatter(returns, even, k / n, k % n) / periods;
        distance += Math.pow(sample - (k / n == k % n ? target : 0), 2);
        for (int t = 0; t < periods; t++) {
          error += Math.pow((product(returns, even, t, k / n, k % n) - sample) / periods, 2);
        }
      }
      double share = Math.min(error, distance) / distance;
      Market sample =
          Market.ofReturns(Scenario.names(n), returns, Estimator.sample().withPeriodsPerYear(12));
      Market faded = Market.ofReturns(Scenario.names(n), returns, Estimator.exponential(4));
      Market shrunk = Market.ofReturns(Scenario.names(n), returns, Estimator.ledoitWolf());
      assertThat(sample.warnings()).hasSize(periods < n ? 1 : 0);
      assertThat(shrunk.shrinkage()).isCloseTo(share, within(1e-12));
      for (int i = 0; i < n; i++) {
        assertThat(sample.means()[i]).isCloseTo(12 * mean(returns, even, i), within(1e-14));
        assertThat(faded.means()[i]).isCloseTo(mean(returns, fading, i), within(1e-14));
        for (int j = 0; j < n; j++) {
          double scatter = scatter(returns, even, i, j);
          assertThat(sample.covariance().get(i, j))
              .isCloseTo(12 * scatter / (periods - 1), within(1e-15));
          assertThat(faded.covariance().get(i, j))
              .isCloseTo(
                  scatter(returns, fading, i, j) / (total - Vectors.dot(fading, fading) / total),
                  within(1e-15));
          assertThat(shrunk.covariance().get(i, j))
              .isCloseTo(
                  (1 - share) * scatter / periods + (i == j ? share * target : 0), within(1e-15));
        }
      }
    }
  }

  @Test
  void aFactorCovarianceMayBeSingularButNotIndefinite() {
    double[][] loadings = {{1, 2}, {3, -1}};
    double[] specific = {0.5, 0};
    Market market =
        Market.ofFactors(
            Scenario.names(2), new double[2], loadings, specific, new double[][] {{1, 2}, {2, 4}});
    assertThat(market.covariance().get(0, 0)).isCloseTo(25.5, within(1e-13));
    assertThat(market.covariance().get(0, 1)).isCloseTo(5, within(1e-13));
    assertThatThrownBy(
            () ->
                Market.ofFactors(
                    Scenario.names(2),
                    new double[2],
                    loadings,
                    specific,
                    new double[][] {{1, 2}, {2, 1}}))
        .isInstanceOf(IndefiniteCovarianceException.class);
  }

  @Test
  void anIndefiniteMatrixIsRefusedUntilRepaired() {
    double[][] given = {{1, 2}, {2, 1}};
    try (Optimizer optimizer = new Optimizer()) {
      Market bad = Market.ofCovariance(Scenario.names(2), new double[2], given);
      assertThatThrownBy(() -> optimizer.frontier(bad, Mandate.defaults()))
          .isInstanceOfSatisfying(
              IndefiniteCovarianceException.class,
              refusal -> assertThat(refusal.smallestEigenvalue()).isCloseTo(-1, within(1e-14)))
          .hasMessageContaining("smallest eigenvalue is -1.0");
      Market mended =
          Market.ofCovariance(Scenario.names(2), new double[2], Covariances.repair(given));
      assertThat(optimizer.solve(mended, Mandate.defaults(), Goal.minVariance()).variance())
          .isCloseTo(1.5, within(1e-13));
    }
  }

  @Test
  void aSelectionKeepsItsAssetsDataAndLimits() {
    Market all =
        Market.ofReturns(Scenario.names(4), history(new Random(1), 20, 4), Estimator.sample());
    Market two = all.select(List.of("A3", "A1"));
    assertThat(two.covariance().get(0, 1)).isEqualTo(all.covariance().get(3, 1));
    Mandate mandate = Mandate.builder().group("G", List.of("A0", "A1"), 0.9, 0.9).build();
    try (Optimizer optimizer = new Optimizer()) {
      assertThatThrownBy(() -> optimizer.frontier(two, mandate))
          .hasMessageContaining("'A0' is in G");
      assertThat(
              optimizer
                  .solve(two, mandate.restrictedTo(two.assets()), Goal.minVariance())
                  .weights())
          .containsExactly(new double[] {0.1, 0.9}, within(1e-12));
    }
  }

  @Test
  void theNoiseInTheRowOfCashDoesNotSpoilTheFrontier() {
    double[][] covariance = {{1e-37, -3e-36, 2e-36}, {-3e-36, 0.04, 0.01}, {2e-36, 0.01, 0.09}};
    Market market =
        Market.ofCovariance(List.of("cash", "a", "b"), new double[] {0.01, 0.05, 0.08}, covariance);
    try (Optimizer optimizer = new Optimizer(Settings.defaults())) {
      assertThat(optimizer.frontier(market, Mandate.builder().build()).status())
          .isEqualTo(Status.OPTIMAL);
    }
    assertThat(market.covariance().get(0, 1)).isCloseTo(0, within(1e-40));
    assertThat(market.covariance().get(1, 2)).isEqualTo(0.01);
  }
}
