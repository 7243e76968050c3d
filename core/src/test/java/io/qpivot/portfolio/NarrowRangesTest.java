package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.Settings;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Thousands of narrow ranges must not cost a pivot for each asset. */
class NarrowRangesTest {
  @Test
  void narrowRangesNeedFewIterations() {
    int n = 5000;
    Random random = new Random(1);
    double[][] loadings = new double[n][10];
    for (double[] row : loadings) {
      Arrays.setAll(
          row, k -> k == 0 ? random.nextGaussian(0.16, 0.05) : random.nextGaussian(0, 0.04));
    }
    double[] means =
        Arrays.stream(loadings)
            .mapToDouble(row -> random.nextGaussian(0.4 * row[0], 0.02))
            .toArray();
    Market market =
        Market.ofFactors(
            Scenario.names(n), means, loadings, random.doubles(n, 0.02, 0.2).toArray());
    for (double min : new double[] {0, -4.0 / n}) {
      Mandate mandate = Mandate.builder().minWeight(min).maxWeight(4.0 / n).build();
      try (Optimizer optimizer = new Optimizer(Settings.defaults().withIterationLimit(100))) {
        for (Goal goal :
            List.of(
                Goal.minVariance(),
                Goal.riskAversion(5),
                Goal.riskAversion(0.01),
                Goal.maxSharpe(0.02))) {
          assertThat(optimizer.solve(market, mandate, goal).status())
              .as("%s", goal)
              .isEqualTo(Status.OPTIMAL);
        }
      }
    }
  }
}
