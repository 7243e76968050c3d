package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Gaps, late starts and early ends lose no move, and buy nothing that has stopped trading. */
class HistoryTest {
  private static final double GAP = Double.NaN;
  private static final List<String> ASSETS = List.of("A", "B", "C");
  private static final Estimator DAILY = Estimator.sample().withPeriodsPerYear(252);

  private final double[][] prices = new double[300][ASSETS.size()];

  HistoryTest() {
    Random random = new Random(1);
    Arrays.fill(prices[0], 100);
    for (int t = 1; t < prices.length; t++) {
      double[] before = prices[t - 1];
      Arrays.setAll(prices[t], j -> before[j] * (1 + 0.01 * random.nextGaussian()));
    }
  }

  private void set(int asset, int from, int to, double price) {
    IntStream.range(from, to).forEach(t -> prices[t][asset] = price);
  }

  private Market market() {
    return History.ofPrices(ASSETS, prices).market(DAILY);
  }

  private TrackRecord backtest(int interval, Mandate mandate) {
    return Backtest.run(
        History.ofPrices(ASSETS, prices),
        new Backtest.Strategy(60, interval, DAILY, mandate, Goal.minVariance()),
        null,
        Settings.defaults(),
        made -> {});
  }

  @Test
  void returnsSpanTheDatesThatRemainAndAreAnnualisedByThem() {
    IntStream.range(0, 150).forEach(t -> prices[2 * t + 1][1] = GAP);
    double mean =
        IntStream.range(1, 150)
            .mapToDouble(t -> prices[2 * t][0] / prices[2 * t - 2][0] - 1)
            .average()
            .orElseThrow();
    assertThat(market().means()[0]).isCloseTo(126 * mean, within(1e-12));
  }

  @Test
  void whatHasEndedOrFrozenIsLeftOutByName() {
    set(0, 200, 300, GAP);
    set(1, 200, 300, prices[199][1]);
    assertThat(market().assets()).containsExactly("C");
    assertThat(market().warnings())
        .anyMatch(note -> note.matches(".*delisted.*A \\(row 200\\)"))
        .anyMatch(note -> note.matches(".*frozen.*B \\(row 200\\)"));
  }

  @Test
  void aLateStartIsNamedAndAVeryLateOneCutsNobody() {
    set(0, 0, 280, GAP);
    set(1, 0, 20, GAP);
    assertThat(market().assets()).containsExactly("B", "C");
    assertThat(market().warnings())
        .anyMatch(note -> note.matches(".*too young.*A .*"))
        .anyMatch(note -> note.matches(".*first 20 of 299.*B .*"));
  }

  @Test
  void aBacktestBooksTheWholeMoveAfterAGap() {
    for (int t = 70; t < 290; t += 7) {
      set(0, t, t + 2, GAP);
    }
    TrackRecord record = backtest(5, Mandate.builder().minWeight("A", 1).build());
    assertThat(record.wealth()[239]).isCloseTo(prices[299][0] / prices[60][0], within(1e-12));
    assertThat(record.rebalances()).extracting(Rebalance::universe).containsOnly(3);
  }

  @Test
  void aDelistingIsSoldDespiteATurnoverLimit() {
    set(0, 150, 300, GAP);
    TrackRecord record = backtest(21, Mandate.builder().turnover(0.01).build());
    assertThat(record.rebalances()).extracting(Rebalance::status).containsOnly(Status.OPTIMAL);
    assertThat(record.rebalances().get(11).weights()).containsOnlyKeys("B", "C");
    assertThat(record.warnings()).anyMatch(note -> note.matches("sold.*: A"));
  }

  @Test
  void theBenchmarkOfABacktestIsItsOwnOrEqualWeights() {
    double equal = IntStream.range(0, 3).mapToDouble(j -> prices[299][j] / prices[60][j]).sum() / 3;
    assertThat(backtest(300, Mandate.defaults()).benchmark().wealth()[239])
        .isCloseTo(equal, within(1e-12));
    assertThat(
            backtest(9, Mandate.builder().benchmark(Map.of("B", 1.0)).build())
                .benchmark()
                .wealth()[239])
        .isCloseTo(prices[299][1] / prices[60][1], within(1e-12));
  }

  @Test
  void aPriceThatWasFilledInIsNamedAndCashIsNot() {
    set(0, 0, 100, prices[100][0]);
    IntStream.range(0, 300).forEach(t -> prices[t][1] = 100 + Math.max(0, t - 200) * 0.01);
    assertThat(market().warnings())
        .anyMatch(note -> note.matches(".*stands still.*: A \\(row 2\\)"));
    assertThat(backtest(50, Mandate.defaults()).warnings())
        .anyMatch(note -> note.matches(".*stands still.*: A"));
  }

  @Test
  void aForcedSalePaysItsImpact() {
    set(0, 200, 300, GAP);
    Mandate mandate =
        Mandate.builder().holdings(Map.of("A", 0.25, "B", 0.75)).impact("A", 0.1).build();
    try (Optimizer optimizer = new Optimizer()) {
      assertThat(
              optimizer
                  .solve(market(), mandate.without(List.of("A")), Goal.minVariance())
                  .tradingCost())
          .isCloseTo(0.1 * 0.125, within(1e-12));
    }
  }
}
