package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CornerTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void anAssetThatLeavesHasNoWeightLeft(int seed) {
    int n = 300;
    Random random = new Random(seed);
    double[][] loadings = new double[n][];
    Arrays.setAll(loadings, i -> random.doubles(5, -0.1, 0.2).toArray());
    double[] means = random.doubles(n, 0, 0.1).toArray();
    Market market =
        Market.ofFactors(
            Scenario.names(n), means, loadings, random.doubles(n, 0.02, 0.2).toArray());
    try (Optimizer optimizer = new Optimizer()) {
      Frontier frontier = optimizer.frontier(market, Mandate.defaults());
      assertThat(frontier.corners()).hasSizeGreaterThan(50);
      for (Corner corner : frontier.corners()) {
        assertThat(corner.nonzeroWeights().values()).allMatch(weight -> weight > 1e-12);
      }
    }
  }
}
