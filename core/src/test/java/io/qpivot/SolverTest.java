package io.qpivot;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Activity;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import io.qpivot.testing.Markets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SolverTest {
  private final Markets market = new Markets(1, 120, 4);
  private final Problem portfolio = market.fullyInvested(market.denseForm(), 0, 0.05);

  private static Solution solve(Settings settings, Problem problem) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(problem);
    }
  }

  @Test
  void solvesHockSchittkowski21() {
    Solution solution =
        Solver.solveOnce(
            Problem.named()
                .variable("a", 2, 50)
                .variable("b", -50, 50)
                .quadratic(0.01, "a", "a")
                .quadratic(1, "b", "b")
                .constant(-100)
                .row("floor", 10, Map.of("a", 10, "b", -1), POSITIVE_INFINITY)
                .build());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(-99.96, within(1e-12));
    assertThat(solution.x()).containsExactly(2, 0);
    assertThat(solution.boundDual("a")).isCloseTo(0.04, within(1e-15));
    assertThat(solution.rowDual("floor")).isZero();
    assertThat(solution.rowValues()).containsExactly(20);
    assertThat(solution.variableActivities()).containsExactly(Activity.LOWER, Activity.BETWEEN);
    assertThat(solution.rowActivities()).containsExactly(Activity.BETWEEN);
    assertThat(solution.curvature()).isEqualTo(Curvature.CONVEX);
    assertThatThrownBy(() -> solution.value("c")).hasMessage("no variable is named 'c'");
  }

  @Test
  void doesNotCycleOnBealesExample() {
    Problem beale =
        Problem.builder(4)
            .costs(-0.75, 150, -0.02, 6)
            .bounds(0, POSITIVE_INFINITY)
            .rows(
                Matrix.dense(
                    new double[][] {{0.25, -60, -0.04, 9}, {0.5, -90, -0.02, 3}, {0, 0, 1, 0}}),
                new double[] {NEGATIVE_INFINITY, NEGATIVE_INFINITY, NEGATIVE_INFINITY},
                new double[] {0, 0, 1})
            .build();
    Solution solution = Solver.solveOnce(beale);
    assertThat(solution.objective()).isCloseTo(-0.05, within(1e-14));
    assertThat(solution.curvature()).isEqualTo(Curvature.LINEAR);
  }

  @Test
  void solvesAProblemWithoutVariables() {
    Solution solution = Solver.solveOnce(Problem.builder(0).constant(3).build());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isEqualTo(3);
  }

  @Test
  void namesLimitsThatCross() {
    Solution solution = Solver.solveOnce(Problem.named().variable("w", 2, 1).build());
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.message()).contains("variable w", "2.0", "1.0");
  }

  @Test
  void rowsThatAgreeUpToRoundingAreNoConflict() {
    Problem problem =
        Problem.named()
            .variable("a", 0, 1)
            .variable("b", 0, 1)
            .row("first", 0.1, Map.of("a", 1), 0.1)
            .row("second", 0.2, Map.of("b", 1), 0.2)
            .row("sum", 0.300000000001, Map.of("a", 1, "b", 1), 0.300000000001)
            .build();
    assertThat(Solver.solveOnce(problem).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void refusesANonconvexProblemAlsoAfterAConvexOne() {
    try (Solver solver = new Solver(Settings.defaults().withNonconvex(Nonconvex.REFUSE))) {
      solver.solve(portfolio);
      Problem concave = portfolio.toBuilder().hessian(portfolio.hessian().times(-1)).build();
      for (int attempt = 0; attempt < 2; attempt++) {
        assertThatThrownBy(() -> solver.solve(concave))
            .isInstanceOf(SolverException.class)
            .hasMessageContaining("nonconvex");
      }
      assertThat(solver.solve(portfolio).status()).isEqualTo(Status.OPTIMAL);
    }
  }

  @Test
  void everyFormOfAHessianGivesTheSameAnswer() {
    Markets wide = new Markets(2, 300, 5);
    wide.specific[7] = 0;
    double[][] observations = new double[305][300];
    for (int j = 0; j < 300; j++) {
      observations[5 + j][j] = Math.sqrt(wide.specific[j]);
      for (int k = 0; k < 5; k++) {
        observations[k][j] = wide.loadings[j][k];
      }
    }
    double[] expected = Solver.solveOnce(wide.fullyInvested(wide.denseForm(), -0.01, 0.02)).x();
    for (Hessian form : List.of(wide.factorForm(), Hessian.gram(Matrix.dense(observations)))) {
      for (Method method : List.of(Method.PIVOT, Method.LEMKE)) {
        Solution solution =
            solve(Settings.defaults().withMethod(method), wide.fullyInvested(form, -0.01, 0.02));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.x()).containsExactly(expected, within(1e-11));
      }
    }
  }

  @Test
  void aWarmSolveNeedsFewerPivotsUntilReset() {
    try (Solver solver = new Solver(Settings.defaults().withMethod(Method.LEMKE))) {
      long cold = solver.solve(portfolio).iterations();
      double[] costs = portfolio.costs();
      costs[3] -= 0.01;
      assertThat(solver.solve(portfolio.toBuilder().costs(costs).build()).iterations())
          .isLessThan(cold / 3);
      solver.reset();
      assertThat(solver.solve(portfolio).iterations()).isEqualTo(cold);
    }
  }

  @Test
  void limitsEndASolveWithItsPoint() {
    Settings lemke = Settings.defaults().withMethod(Method.LEMKE);
    Map<String, Settings> limits =
        Map.of(
            "iteration limit", lemke.withIterationLimit(3),
            "time limit", lemke.withTimeLimit(Duration.ZERO),
            "cancelled", Settings.defaults().withCancellation(() -> true));
    limits.forEach(
        (reason, settings) -> {
          Solution solution = solve(settings, portfolio);
          assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
          assertThat(solution.message()).contains(reason);
          assertThat(solution.iterations()).isLessThanOrEqualTo(3);
          assertThat(solution.residuals().largest()).isGreaterThan(1e-9).isFinite();
        });
  }

  @Test
  void interruptionCancelsAndStaysVisible() {
    Thread.currentThread().interrupt();
    Status status = Solver.solveOnce(portfolio).status();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(status).isEqualTo(Status.LIMIT_REACHED);
  }

  @Test
  void theListenerSeesEveryIteration() {
    List<Long> seen = new ArrayList<>();
    Settings settings = Settings.defaults().withProgressListener(at -> seen.add(at.iterations()));
    Solution solution = solve(settings, portfolio);
    assertThat(seen).isSorted().startsWith(1L).hasSize((int) solution.iterations());
  }

  @Test
  void aListenerThatThrowsLeavesTheSolverUsable() {
    boolean[] fail = {true};
    Settings settings =
        Settings.defaults()
            .withProgressListener(
                at -> {
                  if (fail[0] && at.iterations() == 2) {
                    throw new IllegalStateException("listener");
                  }
                });
    try (Solver solver = new Solver(settings)) {
      assertThatThrownBy(() -> solver.solve(portfolio)).hasMessage("listener");
      fail[0] = false;
      assertThat(solver.solve(portfolio).status()).isEqualTo(Status.OPTIMAL);
    }
  }

  @Test
  void anUnreachableToleranceIsReportedAsInaccurate() {
    Solution solution = solve(Settings.defaults().withTolerance(1e-30), portfolio);
    assertThat(solution.status()).isEqualTo(Status.INACCURATE);
    assertThat(solution.residuals().largest()).isLessThan(1e-12);
  }

  @Test
  void settingsRefuseBadValues() {
    Settings settings = Settings.defaults();
    assertThatThrownBy(() -> settings.withTolerance(Double.NaN)).hasMessageContaining("tolerance");
    assertThatThrownBy(() -> settings.withThreads(0)).hasMessageContaining("threads");
    assertThatThrownBy(() -> settings.withIterationLimit(-1)).hasMessageContaining("iteration");
  }
}
