package io.qpivot.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Solution;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Mandates and goals on degenerate markets, against a separately formulated QP. */
class MandateTest {
  @Test
  void eachMandateAloneMatchesItsOwnQp() {
    for (Scenario.Feature feature : Scenario.Feature.values()) {
      List<Scenario.Feature> features =
          feature == Scenario.Feature.GROSS
              ? List.of(Scenario.Feature.SHORTING, feature)
              : List.of(feature);
      Scenario scenario =
          new Scenario(new Random(feature.ordinal()), Scenario.Kind.PLAIN, features);
      try (Optimizer optimizer = new Optimizer()) {
        Portfolio portfolio =
            optimizer.solve(scenario.market, scenario.mandate, Goal.riskAversion(4));
        assertThat(portfolio.weights())
            .as(feature.name())
            .containsExactly(
                Arrays.copyOf(scenario.reference(0.25).x(), scenario.size), within(1e-8));
        assertThat(Arrays.stream(portfolio.riskContributions()).sum())
            .isCloseTo(portfolio.risk(), within(1e-12));
      }
    }
  }

  @Property(tries = 60, seed = "1")
  void frontiersAreFeasibleAndOptimal(@ForAll long seed) {
    Scenario scenario = Scenario.random(seed);
    double unit = scenario.unit;
    try (Optimizer optimizer = new Optimizer()) {
      Frontier frontier = optimizer.frontier(scenario.market, scenario.mandate);
      assertThat(frontier.status())
          .as(frontier.message())
          .isEqualTo(scenario.reference(0.1 * unit).status());
      if (frontier.status() == Status.INFEASIBLE) {
        assertThat(frontier.conflict()).isNotEmpty();
        return;
      }
      assertThat(frontier.ray()).isEmpty();
      for (Corner corner : frontier.corners()) {
        double[] w = corner.weights();
        scenario.assertFeasible(w);
        assertThat(corner.expectedReturn()).isCloseTo(scenario.netReturn(w), within(1e-11 * unit));
        assertThat(corner.risk() * corner.risk())
            .isCloseTo(scenario.squaredRisk(w), within(1e-12 * unit * unit));
      }
      for (double lambda : new double[] {0, 0.03 * unit, 2 * unit}) {
        Solution reference = scenario.reference(lambda);
        assertThat(reference.status()).as("the reference").isEqualTo(Status.OPTIMAL);
        assertThat(scenario.objective(frontier.at(lambda).weights(), lambda))
            .isCloseTo(scenario.objective(reference.x(), lambda), within(1e-10 * unit * unit));
      }
    }
  }

  @Property(tries = 100, seed = "2")
  void goalsAreExactAndAgreeWithTheWholeFrontier(@ForAll long seed) {
    Scenario scenario = Scenario.random(seed);
    double unit = scenario.unit;
    try (Optimizer optimizer = new Optimizer()) {
      Frontier frontier = optimizer.frontier(scenario.market, scenario.mandate);
      if (frontier.status() == Status.INFEASIBLE) {
        return;
      }
      AttainableRange range = frontier.attainableRange().orElseThrow();
      Goal earn = Goal.targetReturn(0.3 * range.minReturn() + 0.7 * range.maxReturn());
      Goal bear = Goal.targetRisk(0.6 * range.minRisk() + 0.4 * range.maxRisk());
      Goal sharpe = Goal.maxSharpe(0.001 * unit);
      for (Goal goal :
          List.of(
              earn,
              bear,
              sharpe,
              Goal.minVariance(),
              Goal.targetReturn(range.maxReturn()),
              Goal.targetRisk(1))) {
        Portfolio found = optimizer.solve(scenario.market, scenario.mandate, goal);
        Portfolio traced = frontier.portfolio(goal);
        assertThat(found.status()).as(goal + found.message()).isEqualTo(traced.status());
        if (goal != sharpe || found.status() == Status.OPTIMAL) {
          assertThat(found.status()).as(goal + found.message()).isEqualTo(Status.OPTIMAL);
          scenario.assertFeasible(found.weights());
          assertThat(premium(found, goal))
              .as("%s", goal)
              .isCloseTo(premium(traced, goal), within(1e-9 * unit));
          assertThat(found.risk()).as("%s", goal).isCloseTo(traced.risk(), within(1e-7 * unit));
        }
      }
      assertThat(frontier.portfolio(earn).expectedReturn())
          .isCloseTo(earn.value(), within(1e-11 * unit));
      assertThat(frontier.portfolio(bear).risk()).isCloseTo(bear.value(), within(1e-8 * unit));
      Portfolio best = frontier.portfolio(sharpe);
      for (double lambda = 1e-3; best.status() == Status.OPTIMAL && lambda < 100; lambda *= 1.3) {
        Portfolio other = frontier.at(lambda * unit);
        double ratio = other.informationRatio().orElse(premium(other, sharpe) / other.risk());
        assertThat(ratio > best.informationRatio().orElse(best.sharpe()) + 1e-7).isFalse();
      }
    }
  }

  @Property(tries = 25, seed = "3")
  void shadowPricesAreTheSlopesOfTheObjective(@ForAll long seed) {
    Random random = new Random(seed);
    List<Scenario.Feature> features =
        Arrays.stream(Scenario.Feature.values()).filter(f -> random.nextBoolean()).toList();
    Scenario scenario = new Scenario(random, Scenario.Kind.PLAIN, features);
    try (Optimizer optimizer = new Optimizer()) {
      Goal goal = Goal.riskAversion(3);
      Portfolio base = optimizer.solve(scenario.market, scenario.mandate, goal);
      for (ShadowPrice price : base.shadowPrices()) {
        double step = price.price() > 0 ? -1e-6 : 1e-6;
        Portfolio eased =
            optimizer.solve(scenario.market, moved(scenario.mandate, price.limit(), step), goal);
        double gain =
            scenario.objective(base.weights(), 1 / 3.0)
                - scenario.objective(eased.weights(), 1 / 3.0);
        // Where limits are dependent, a price only bounds the gain.
        assertThat(gain / 1e-6).as("%s", price).isLessThan(Math.abs(price.price()) + 1e-7);
        if (!features.contains(Scenario.Feature.TURNOVER)
            && !features.contains(Scenario.Feature.GROUPS)
            && !features.contains(Scenario.Feature.GROSS)) {
          assertThat(gain / 1e-6).as("%s", price).isCloseTo(Math.abs(price.price()), within(1e-6));
        }
      }
    }
  }

  /** Eases one side of a limit; the other side, which does not bind, goes. */
  private static Mandate moved(Mandate mandate, Limit limit, double step) {
    double min = step < 0 ? limit.value() + step : -Scenario.NONE;
    double max = step > 0 ? limit.value() + step : Scenario.NONE;
    Mandate.Builder builder = mandate.toBuilder();
    return (switch (limit.kind()) {
          case ASSET -> builder.bounds(limit.name(), min, max);
          case GROUP, EXPOSURE -> builder.limit(limit.name(), min, max);
          case NET -> builder.net(min, max);
          case GROSS -> builder.gross(max);
          case TURNOVER -> builder.turnover(max);
          case RISK, TRACKING_ERROR -> throw new AssertionError(limit);
        })
        .build();
  }

  /** An asset that earns the risk-free rate is as good as wealth that is not invested. */
  private static double premium(Portfolio portfolio, Goal goal) {
    return portfolio.expectedReturn()
        - goal.riskFreeRate() * Arrays.stream(portfolio.weights()).sum();
  }
}
