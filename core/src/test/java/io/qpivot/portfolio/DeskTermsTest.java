package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/**
 * Caps, active limits, impact, borrowing and soft limits on two uncorrelated assets. With the
 * weight w in A and a risk aversion of 1, the objective's slope is 0.08 w - 0.04 - 0.06 before any
 * term.
 */
class DeskTermsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final List<String> NAMES = List.of("A", "B");
  private static final double[] MEANS = {0.1, 0.04};
  private static final Map<String, Double> HALVES = Map.of("A", 0.5, "B", 0.5);
  private static final Goal GOAL = Goal.riskAversion(1);
  private static final Market FACTORS =
      Market.ofFactors(NAMES, MEANS, new double[][] {{0.1}, {0}}, new double[] {0.03, 0.04});
  private static final Market DENSE =
      Market.ofCovariance(NAMES, MEANS, new double[][] {{0.04, 0}, {0, 0.04}});

  private static Portfolio solve(Market market, Mandate.Builder mandate, Goal goal) {
    try (Optimizer optimizer = new Optimizer()) {
      return optimizer.solve(market, mandate.build(), goal);
    }
  }

  /** Checks the weight by both solvers, and returns one answer. */
  private static Portfolio expect(double weight, Mandate.Builder mandate, Goal goal) {
    assertThat(solve(DENSE, mandate, goal).weights())
        .containsExactly(new double[] {weight, 1 - weight}, within(1e-9));
    Portfolio best = solve(FACTORS, mandate, goal);
    assertThat(best.weights()).containsExactly(new double[] {weight, 1 - weight}, within(1e-9));
    return best;
  }

  private static double priceOf(Portfolio best, String limit) {
    return best.shadowPrices().stream()
        .filter(price -> price.limit().name().equals(limit))
        .findFirst()
        .orElseThrow()
        .price();
  }

  private static double riskAt(double weight) {
    return 0.2 * Math.hypot(weight, 1 - weight);
  }

  @Test
  void aCapOnRiskHoldsBesideAnyGoalAndHasItsPrice() {
    Mandate.Builder capped = Mandate.builder().maxRisk(riskAt(0.6));
    expect(0.6, capped, Goal.maxSharpe(0));
    expect(0.6, capped, Goal.targetRisk(0.19));
    expect(0.55, capped, Goal.targetReturn(0.073));
    expect(0.5, capped, Goal.minVariance());
    double riskSlope = 0.04 * 0.2 / riskAt(0.6);
    assertThat(priceOf(expect(0.6, capped, GOAL), "risk"))
        .isCloseTo(-0.052 / riskSlope, within(1e-8));
    assertThat(
            solve(DENSE, capped, Goal.targetReturn(0.09))
                .attainableRange()
                .orElseThrow()
                .maxReturn())
        .isCloseTo(0.076, within(1e-9));
  }

  @Test
  void aCapOnTheTrackingErrorLeavesTheGoalsOwnRisk() {
    Mandate.Builder mandate =
        Mandate.builder()
            .against(Map.of("A", 0.1, "B", 0.9))
            .maxTrackingError(0.1 * Math.sqrt(0.08));
    Portfolio best = expect(0.2, mandate, Goal.minVariance());
    assertThat(best.risk()).isCloseTo(riskAt(0.2), within(1e-10));
    assertThat(best.informationRatio().orElseThrow())
        .isCloseTo(0.06 / Math.sqrt(0.08), within(1e-9));
    assertThat(solve(FACTORS, mandate.maxRisk(0.15), GOAL).conflict())
        .extracting(Limit::name)
        .contains("risk", "tracking error");
    assertThat(solve(DENSE, Mandate.builder().maxRisk(0.1), GOAL).message())
        .isEqualTo("risk at most 10 %, but the other limits allow no less than 14.14214 %");
    expect(0.1, mandate.maxRisk(NONE).maxTrackingError(0), GOAL);
  }

  @Test
  void activeLimitsAreMeasuredFromTheBenchmark() {
    Mandate.Builder mandate = Mandate.builder().against(HALVES).maxActive(0.2);
    expect(0.7, mandate, GOAL);
    expect(0.65, mandate.activeLimit("B", -0.15, NONE), GOAL);
    Portfolio best =
        expect(0.6, mandate.group("G", List.of("A"), 0, 1).activeLimit("G", -NONE, 0.1), GOAL);
    assertThat(best.activeExposures().get("G")).isCloseTo(0.1, within(1e-12));
    assertThat(priceOf(best, "active:G")).isCloseTo(-0.052, within(1e-12));
    assertThat(best.shadowPrices())
        .extracting(price -> price.limit().toString())
        .contains("active:G at most 10 %");
  }

  @Test
  void impactAndBorrowingTakeFromTheReturn() {
    // At w = 0.75 the slope of -0.04 meets 1.5 rate sqrt(0.25).
    double rate = 0.04 / 0.75;
    Portfolio best = expect(0.75, Mandate.builder().holdings(HALVES).impact("A", rate), GOAL);
    assertThat(best.expectedReturn()).isCloseTo(0.085 - rate * 0.125, within(1e-12));
    Mandate.Builder shorting = Mandate.builder().minWeight(-1).maxWeight(2);
    expect(1, shorting.borrowCost(0.03), GOAL);
    assertThat(expect(1.125, shorting.borrowCost(0.01), GOAL).borrowingCost())
        .isCloseTo(0.00125, within(1e-12));
  }

  @Test
  void aSoftLimitIsBrokenWhileThatPays() {
    Mandate.Builder mandate = Mandate.builder().group("G", List.of("A"), 0, 0.6);
    assertThat(expect(0.6, mandate.soft("G", 0.06), GOAL).breaches()).isEmpty();
    Portfolio best = expect(0.75, mandate.soft("G", 0.04), GOAL);
    assertThat(best.breaches().get("G")).isCloseTo(0.15, within(1e-12));
    assertThat(best.expectedReturn()).isCloseTo(0.085 - 0.006, within(1e-12));
    assertThat(priceOf(best, "G")).isCloseTo(-0.04, within(1e-12));
    expect(0.75, Mandate.builder().maxWeight(0.6).soft("A", 0.04), GOAL);
    assertThat(
            expect(
                    0.75,
                    Mandate.builder().holdings(HALVES).turnover(0.1).soft("turnover", 0.02),
                    GOAL)
                .breaches())
        .containsOnlyKeys("turnover");
    expect(
        0.75,
        Mandate.builder()
            .against(HALVES)
            .maxTrackingError(0.01)
            .soft("tracking-error", 0.04 / Math.sqrt(0.08)),
        GOAL);
  }

  @Test
  void theFrontierTakesWhatKeepsItsSegmentsStraight() {
    try (Optimizer optimizer = new Optimizer()) {
      Mandate soft = Mandate.builder().group("G", List.of("A"), 0, 0.6).soft("G", 0.04).build();
      assertThat(optimizer.frontier(FACTORS, soft).at(1).weights()[0])
          .isCloseTo(0.75, within(1e-12));
      assertThatThrownBy(() -> optimizer.frontier(DENSE, Mandate.builder().maxRisk(0.2).build()))
          .hasMessageContaining("cap on risk");
      assertThatThrownBy(() -> optimizer.frontier(DENSE, Mandate.builder().impact("A", 1).build()))
          .hasMessageContaining("market impact");
    }
  }

  @Test
  void theRiskIsSplitIntoFactorsAndTheRest() {
    Portfolio best =
        solve(FACTORS.withFactorNames(List.of("value")), Mandate.builder(), Goal.minVariance());
    FactorRisk part = best.factorRisks().get(0);
    assertThat(part.factor()).isEqualTo("value");
    assertThat(part.exposure()).isCloseTo(0.05, within(1e-12));
    assertThat(part.contribution()).isCloseTo(0.0025 / riskAt(0.5), within(1e-12));
    assertThat(best.specificRiskContribution()).isCloseTo(0.0175 / riskAt(0.5), within(1e-12));
  }

  @Test
  void anAccountsCellsSetTheTerms() {
    Mandate shared = Mandate.builder().group("G", List.of("A"), 0, 1).build();
    AccountColumns columns =
        new AccountColumns(
            List.of("against:A", "against:B", "max:active:G", "soft:active:g", "max_risk"),
            FACTORS,
            shared,
            GOAL);
    try (AccountSolver solver = new AccountSolver(FACTORS, shared, Settings.defaults())) {
      for (double[] row :
          new double[][] {{0.5, 0.5, 0.1, 0.04, Double.NaN}, {1, 0, 0, Double.NaN, riskAt(0.75)}}) {
        Portfolio best =
            Objects.requireNonNull(solver.solve(columns.read("x", "", row)).portfolio());
        assertThat(best.weights()[0]).isCloseTo(0.75, within(1e-9));
      }
    }
  }

  @Test
  void badTermsAreRefusedByName() {
    Map.of(
            "needs a benchmark", Mandate.builder().maxActive(0.1),
            "'Tech' is no asset", Mandate.builder().soft("Tech", 1),
            "penalty on turnover", Mandate.builder().soft("turnover", -1),
            "market impact of A", Mandate.builder().impact("A", Double.NaN),
            "cost of borrowing", Mandate.builder().borrowCost(-1),
            "limit on risk", Mandate.builder().maxRisk(-1))
        .forEach(
            (words, mandate) ->
                assertThatThrownBy(() -> solve(DENSE, mandate, GOAL)).hasMessageContaining(words));
  }

  @Test
  void aStoredMarketKeepsItsFactorsEvenIfTheyAreDependent()
      throws IOException, ClassNotFoundException {
    Market twins =
        Market.ofFactors(
            NAMES,
            MEANS,
            new double[][] {{1, 1}, {0, 0}},
            new double[] {0.03, 0.04},
            new double[][] {{0.0025, 0.0025}, {0.0025, 0.0025}});
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(twins.withFactorNames(List.of("one", "two")));
    }
    Market copy =
        (Market) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    FactorRisk part = solve(copy, Mandate.builder(), Goal.minVariance()).factorRisks().get(1);
    assertThat(part.factor()).isEqualTo("two");
    assertThat(part.contribution()).isCloseTo(0.00125 / riskAt(0.5), within(1e-12));
  }

  @Test
  void aBacktestPaysForImpactAndBorrowing() {
    Mandate mandate =
        Mandate.builder()
            .bounds("A", 1.25, 1.25)
            .bounds("B", -1, 0)
            .impact("B", 0.08)
            .borrowCost(0.04)
            .build();
    double[][] returns = {{0.01, 0.02}, {0.02, -0.01}, {0, 0}};
    TrackRecord record =
        Backtest.run(
            NAMES,
            returns,
            new Backtest.Strategy(2, 1, Estimator.sample(), mandate, GOAL),
            Settings.defaults(),
            rebalance -> {});
    assertThat(record.wealth()[1]).isCloseTo((1 - 0.08 * 0.125) * (1 - 0.04 * 0.25), within(1e-14));
  }

  /** On the way the multipliers grow huge, and their rounding must not stay in the weights. */
  @Test
  void aTightTurnoverUnderImpactSellsTheWorstForTheBest() {
    List<String> names = List.of("A", "B", "C");
    Market market =
        Market.ofFactors(
            names,
            new double[] {0.07, 0.04, 0.13},
            new double[][] {{0.1}, {0.2}, {0.15}},
            new double[] {0.03, 0.04, 0.02});
    Mandate.Builder mandate =
        Mandate.builder().holdings(Map.of("A", 0.3, "B", 0.7)).turnover(0.2).maxWeight(0.7);
    names.forEach(name -> mandate.impact(name, 0.008));

    assertThat(solve(market, mandate, Goal.riskAversion(0.9)).weights())
        .containsExactly(new double[] {0.3, 0.6, 0.1}, within(1e-12));
  }
}
