package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BacktestTest {
  private static final List<String> ASSETS = List.of("A", "B", "C", "D");

  private static TrackRecord run(
      double[][] returns, int window, int interval, Mandate mandate, Goal goal) {
    Backtest.Strategy strategy =
        new Backtest.Strategy(
            window, interval, Estimator.sample().withPeriodsPerYear(12), mandate, goal);
    return Backtest.run(
        ASSETS.subList(0, returns[0].length), returns, strategy, Settings.defaults(), made -> {});
  }

  private static double[] period(Random random) {
    return random
        .doubles(ASSETS.size())
        .map(draw -> draw < 0.02 ? Double.NaN : 0.2 * draw - 0.09)
        .toArray();
  }

  @Property(tries = 40, seed = "1")
  void noFutureRowAffectsADecision(
      @ForAll long seed, @ForAll @IntRange(min = 8, max = 29) int today) {
    Random random = new Random(seed);
    double[][] returns = new double[30][];
    Arrays.setAll(returns, t -> period(random));
    double[][] otherFuture = new double[30][];
    Arrays.setAll(otherFuture, t -> t < today ? returns[t] : period(random));
    Mandate mandate = Mandate.builder().turnover(0.8).tradingCost(0.001).build();
    List<Rebalance> first = run(returns, 8, 1, mandate, Goal.riskAversion(20)).rebalances();
    List<Rebalance> second = run(otherFuture, 8, 1, mandate, Goal.riskAversion(20)).rebalances();
    assertThat(first.get(today - 8).period()).isEqualTo(today);
    assertThat(second.subList(0, today - 7)).isEqualTo(first.subList(0, today - 7));
  }

  @Test
  void weightsDriftAndTradesArePaidFor() {
    double[][] returns = {{0.01, 0.02}, {0.02, 0}, {0.5, -0.5}, {0, 0.2}, {-0.1, -0.1}};
    Mandate halves = Mandate.builder().maxWeight(0.5).tradingCost(0.01).turnover(0.5).build();
    TrackRecord record = run(returns, 2, 2, halves, Goal.minVariance());
    // The halves drift to 0.75 and 0.3 of the first wealth, so 0.45 / 1.05 must be traded back.
    double turnover = 0.45 / 1.05;
    assertThat(record.rebalances().get(1).turnover()).isCloseTo(turnover, within(1e-12));
    double last = 0.99 * 1.05 * (1 - 0.01 * turnover) * 0.9;
    assertThat(record.wealth())
        .containsExactly(new double[] {1, 0.99, 0.99 * 1.05, last}, within(1e-12));
    assertThat(record.maxDrawdown()).isCloseTo(1 - last / (0.99 * 1.05), within(1e-12));
    assertThat(record.growthRate()).isCloseTo(Math.pow(last, 4) - 1, within(1e-12));
  }

  @Test
  void assetsComeAndGoWithTheirData() {
    double gap = Double.NaN;
    double[][] returns = {{0.01, gap}, {0.02, 0.01}, {0.01, 0.03}, {gap, 0.02}, {gap, gap}, {0, 0}};
    TrackRecord record =
        run(returns, 2, 1, Mandate.builder().bounds("A", 0.5, 1).build(), Goal.minVariance());
    List<Rebalance> made = record.rebalances();
    assertThat(made).extracting(Rebalance::universe).containsExactly(1, 2, 1, 0);
    assertThat(made.get(2).weights()).containsOnlyKeys("B");
    assertThat(made.get(3).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(made.get(3).turnover()).isZero();
    assertThat(record.heldGaps()).isEqualTo(2);
  }
}
