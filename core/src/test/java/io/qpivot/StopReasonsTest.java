package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.fit.Fit;
import io.qpivot.fit.LeastSquares;
import io.qpivot.portfolio.Backtest;
import io.qpivot.portfolio.Estimator;
import io.qpivot.portfolio.Frontier;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.portfolio.Optimizer;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.portfolio.TrackRecord;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import io.qpivot.semidefinite.SemidefiniteProblem;
import io.qpivot.semidefinite.SemidefiniteSolution;
import io.qpivot.semidefinite.SemidefiniteSolver;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Every kind of result says which limit ended its solve. */
class StopReasonsTest {
  private static final List<String> ASSETS = List.of("a", "b", "c", "d", "e", "f");

  private static final Map<Optional<StopReason>, Settings> CASES =
      Map.of(
          Optional.empty(), Settings.defaults(),
          Optional.of(StopReason.TIME_LIMIT), Settings.defaults().withTimeLimit(Duration.ZERO),
          Optional.of(StopReason.ITERATION_LIMIT), Settings.defaults().withIterationLimit(0),
          Optional.of(StopReason.CANCELLED), Settings.defaults().withCancellation(() -> true));

  private static double[][] returns() {
    Random random = new Random(1);
    double[][] returns = new double[30][];
    Arrays.setAll(returns, t -> random.doubles(ASSETS.size(), -0.1, 0.12).toArray());
    return returns;
  }

  private static void assertEnding(
      Status status, Optional<StopReason> found, Optional<StopReason> expected) {
    assertThat(found).isEqualTo(expected);
    assertThat(status).isEqualTo(expected.isEmpty() ? Status.OPTIMAL : Status.LIMIT_REACHED);
  }

  @Test
  void portfoliosAndFrontiers() {
    Market market = Market.ofReturns(ASSETS, returns(), Estimator.sample());
    CASES.forEach(
        (reason, settings) -> {
          try (Optimizer optimizer = new Optimizer(settings)) {
            Frontier frontier = optimizer.frontier(market, Mandate.defaults());
            assertEnding(frontier.status(), frontier.stopReason(), reason);
            for (Goal goal : List.of(Goal.minVariance(), Goal.maxSharpe(0), Goal.riskAversion(1))) {
              Portfolio best = optimizer.solve(market, Mandate.defaults(), goal);
              assertEnding(best.status(), best.stopReason(), reason);
              assertThat(frontier.portfolio(goal).stopReason()).isEqualTo(reason);
            }
          }
        });
  }

  @Test
  void backtests() {
    Backtest.Strategy strategy =
        new Backtest.Strategy(20, 5, Estimator.sample(), Mandate.defaults(), Goal.minVariance());
    CASES.forEach(
        (reason, settings) -> {
          TrackRecord record = Backtest.run(ASSETS, returns(), strategy, settings, made -> {});
          assertEnding(record.rebalances().get(0).status(), record.stopReason(), reason);
        });
  }

  @Test
  void fits() {
    LeastSquares problem =
        LeastSquares.of(returns(), new Random(2).doubles(30, -1, 1).toArray()).nonNegative();
    CASES.forEach(
        (reason, settings) -> {
          try (Solver solver = new Solver(settings)) {
            Fit fit = problem.solve(solver);
            assertEnding(fit.status(), fit.stopReason(), reason);
          }
        });
  }

  @Test
  void semidefiniteSolutions() {
    SemidefiniteProblem problem =
        SemidefiniteProblem.minimize(1)
            .block(1)
            .coefficient(0, 0, 0, 0, 1)
            .constant(0, 0, 0, 2)
            .build();
    CASES.forEach(
        (reason, settings) -> {
          try (SemidefiniteSolver solver = new SemidefiniteSolver(settings)) {
            SemidefiniteSolution solution = solver.solve(problem);
            assertEnding(solution.status(), solution.stopReason(), reason);
          }
        });
  }
}
