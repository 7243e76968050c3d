package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cash, forced sales and far bounds, on uncorrelated assets whose answers have closed forms. */
class LedgerTest {
  private static final Market MARKET =
      Market.ofCovariance(
          List.of("A", "B"), new double[] {0.06, 0.12}, new double[][] {{0.01, 0}, {0, 0.04}});

  private static Portfolio solve(Mandate mandate, Goal goal) {
    try (Optimizer optimizer = new Optimizer()) {
      return optimizer.solve(MARKET, mandate, goal);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "0.1, 0.1", "0.2, 0.9"})
  void theBestSharpeRatioDoesNotDependOnTheCash(double least, double most) {
    assertThat(solve(Mandate.builder().net(least, most).build(), Goal.maxSharpe(0.04)).sharpe())
        .isCloseTo(Math.hypot(0.02 / 0.1, 0.08 / 0.2), within(1e-9));
  }

  @Test
  void aMarketNeutralFundEarnsTheRateBesideItsSpread() {
    assertThat(
            solve(Mandate.builder().net(0, 0).minWeight(-0.05).build(), Goal.maxSharpe(0.04))
                .sharpe())
        .isCloseTo(0.06 / Math.sqrt(0.05), within(1e-9));
  }

  @Test
  void aHoldingThatTheMarketLacksIsSoldCountedAndPaidFor() {
    Mandate mandate =
        Mandate.builder()
            .holdings(Map.of("B", 0.9, "Z", 0.1))
            .turnover(0.4)
            .tradingCost(0.01)
            .tradingCost("Z", 0.02)
            .build()
            .restrictedTo(MARKET.assets());
    Portfolio best = solve(mandate, Goal.minVariance());
    assertThat(best.weights()).containsExactly(new double[] {0.2, 0.8}, within(1e-9));
    assertThat(best.turnover()).isCloseTo(0.4, within(1e-9));
    assertThat(best.expectedReturn()).isCloseTo(0.108 - 0.003 - 0.002, within(1e-9));
    assertThat(best.warnings())
        .anyMatch(note -> note.contains("holdings of Z"))
        .anyMatch(note -> note.contains("cannot affect"));
    assertThat(mandate.holdings()).containsOnlyKeys("B", "Z");
  }

  @Test
  void aBenchmarkKeepsItsSum() {
    Portfolio best =
        solve(
            Mandate.builder()
                .benchmark(Map.of("A", 0.2, "B", 0.3, "Z", 0.5))
                .build()
                .restrictedTo(MARKET.assets()),
            Goal.minVariance());
    assertThat(best.weights()).containsExactly(new double[] {0.4, 0.6}, within(1e-9));
    assertThat(best.warnings()).anyMatch(note -> note.contains("benchmark's Z"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e8, 1e10, 1e15, 1e19})
  void farBoundsActAsNone(double far) {
    assertThat(
            solve(Mandate.builder().minWeight(-far).maxWeight(far).build(), Goal.maxSharpe(0))
                .weights())
        .containsExactly(new double[] {2 / 3.0, 1 / 3.0}, within(1e-9));
  }

  @Test
  void usageSetsEachLimitBesideItsFigure() {
    double none = Double.POSITIVE_INFINITY;
    assertThat(
            Mandate.builder()
                .maxWeight(0.8)
                .minWeight("B", 0.1)
                .gross(2)
                .build()
                .usage(MARKET, new double[] {0.75, 0.25}))
        .containsExactly(
            new Usage(Limit.Kind.NET, "net weight", 1, 1, 1),
            new Usage(Limit.Kind.GROSS, "gross weight", -none, 2, 1),
            new Usage(Limit.Kind.ASSET, "smallest weight", 0, none, 0.75),
            new Usage(Limit.Kind.ASSET, "largest weight", -none, 0.8, 0.75),
            new Usage(Limit.Kind.ASSET, "B", 0.1, 0.8, 0.25));
  }
}
