package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Goals against closed forms, and what is said when there is no answer. */
class GoalTest {
  private static final double NONE = Scenario.NONE;
  private static final List<String> ASSETS = List.of("A", "B", "C");
  private static final Market MARKET = diagonal(new double[] {0.05, 0.1, 0.15}, 0.01, 0.04, 0.09);
  private static final Mandate LONG = Mandate.defaults();
  private static final Mandate FREE = Mandate.builder().minWeight(-NONE).maxWeight(NONE).build();

  private static Market diagonal(double[] means, double... variances) {
    return Market.ofFactors(ASSETS, means, new double[3][0], variances);
  }

  private static Portfolio solve(Market market, Mandate mandate, Goal goal) {
    try (Optimizer optimizer = new Optimizer()) {
      return optimizer.solve(market, mandate, goal);
    }
  }

  private static void assertProportional(Portfolio portfolio, double... weights) {
    double sum = Arrays.stream(weights).sum();
    assertThat(portfolio.status()).as(portfolio.message()).isEqualTo(Status.OPTIMAL);
    assertThat(portfolio.weights())
        .containsExactly(Arrays.stream(weights).map(w -> w / sum).toArray(), within(1e-10));
  }

  @Test
  void closedFormsHoldOnSegmentsAndOnTheRay() {
    for (Mandate mandate : List.of(LONG, FREE)) {
      assertProportional(solve(MARKET, mandate, Goal.minVariance()), 100, 25, 1 / 0.09);
      assertProportional(solve(MARKET, mandate, Goal.maxSharpe(0.02)), 3, 2, 0.13 / 0.09);
    }
    assertProportional(solve(MARKET, LONG, Goal.maxSharpe(0.14)), 0, 0, 1);
    assertThat(solve(MARKET, FREE, Goal.targetReturn(3)).expectedReturn())
        .isCloseTo(3, within(1e-12));
    assertThat(solve(MARKET, FREE, Goal.targetRisk(3)).risk()).isCloseTo(3, within(1e-12));
  }

  @Test
  void sharpeRatiosWithoutAMaximumAreExplained() {
    Portfolio beaten = solve(MARKET, LONG, Goal.maxSharpe(0.2));
    assertThat(beaten.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(beaten.message()).startsWith("no portfolio beats the risk-free rate of 0.2");
    Portfolio endless = solve(MARKET, FREE, Goal.maxSharpe(0.1));
    assertThat(endless.status()).isEqualTo(Status.INACCURATE);
    assertThat(endless.message()).contains("rises toward");
    Market cash = diagonal(new double[] {0.02, 0.1, 0.15}, 0, 0.04, 0.09);
    assertThat(solve(cash, LONG, Goal.maxSharpe(0.01)).status()).isEqualTo(Status.UNBOUNDED);
    assertProportional(solve(cash, LONG, Goal.maxSharpe(0.02)), 0, 2, 0.13 / 0.09);
    assertThat(solve(cash, FREE, Goal.maxSharpe(0.02)).sharpe())
        .isCloseTo(Math.sqrt(0.16 + 0.0169 / 0.09), within(1e-12));
  }

  @Test
  void arbitrageLeavesOnlyGoalsThatHaveAnAnswer() {
    Market twoRates = diagonal(new double[] {0.02, 0.03, 0.1}, 0, 0, 0.04);
    assertThat(solve(twoRates, FREE, Goal.targetRisk(0.1)).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(solve(twoRates, FREE, Goal.riskAversion(2)).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(solve(twoRates, FREE, Goal.minVariance()).variance()).isZero();
    assertProportional(solve(twoRates, FREE, Goal.targetReturn(0.05)), -2, 3, 0);
  }

  @Test
  void unreachableTargetsGetTheRange() {
    for (Goal goal : List.of(Goal.targetReturn(0.2), Goal.targetRisk(0.01))) {
      Portfolio portfolio = solve(MARKET, LONG, goal);
      assertThat(portfolio.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(portfolio.message())
          .endsWith("returns from 0.06734694 to 0.15 and risks from 0.08571429 to 0.3");
    }
    assertThat(solve(MARKET, LONG, Goal.targetReturn(0)).warnings())
        .singleElement()
        .asString()
        .contains("already returns");
  }

  private static String conflict(Mandate.Builder mandate) {
    Portfolio portfolio = solve(MARKET, mandate.build(), Goal.maxSharpe(0));
    assertThat(portfolio.status()).isEqualTo(Status.INFEASIBLE);
    return portfolio.message();
  }

  @Test
  void conflictsAreNamedInTheUsersWords() {
    assertThat(
            conflict(
                Mandate.builder()
                    .minWeight(0.06)
                    .group("Tech", List.of("A", "B"), 0, 0.1)
                    .turnover(2)))
        .isEqualTo("Tech at most 10 %, but its minimum weights add up to 12 %");
    assertThat(conflict(Mandate.builder().maxWeight(0.3)))
        .isEqualTo("net weight exactly 100 %, but the maximum weights add up to 90 %");
    assertThat(conflict(Mandate.builder().bounds("B", 0.3, 0.2).tradingCost(0.01)))
        .isEqualTo("B at least 30 %, but at most 20 %");
    assertThat(
            conflict(
                Mandate.builder().minWeight(-1).gross(0.8).group("Tech", List.of("A"), 0, 0.9)))
        .isEqualTo(
            "these limits cannot all hold: net weight exactly 100 %; gross weight at most 80 %");
    assertThat(conflict(Mandate.builder().holdings(Map.of("A", 1.0)).maxWeight(0.5).turnover(0.6)))
        .isEqualTo(
            "these limits cannot all hold: net weight exactly 100 %; turnover at most 60 %; A at most 50 %");
    assertThat(
            conflict(
                Mandate.builder()
                    .group("Tech", List.of("A", "B"), 0, 0.1)
                    .group("Chips", List.of("A"), 0.2, 1)))
        .isEqualTo(
            "these limits cannot all hold: Tech at most 10 %; Chips at least 20 %; B at least 0 %");
  }

  @Test
  void noTurnoverKeepsTheHoldings() {
    Mandate frozen =
        Mandate.builder().holdings(Map.of("A", 0.7, "B", 0.2, "C", 0.1)).turnover(0).build();
    assertProportional(solve(MARKET, frozen, Goal.maxSharpe(0)), 7, 2, 1);
  }
}
