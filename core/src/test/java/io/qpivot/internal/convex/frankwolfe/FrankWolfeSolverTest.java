package io.qpivot.internal.convex.frankwolfe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Markets;
import io.qpivot.testing.Planted;
import io.qpivot.testing.Proofs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FrankWolfeSolverTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static Settings settings(boolean classical) {
    return Settings.defaults()
        .withMethod(classical ? Method.FRANK_WOLFE_CLASSICAL : Method.FRANK_WOLFE);
  }

  private static Solution solve(Settings settings, Problem problem) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(problem);
    }
  }

  private static Problem martos() {
    return Problem.builder(3)
        .hessian(Hessian.dense(new double[][] {{-1, -2, -7}, {-2, 0, 0}, {-7, 0, 0}}))
        .costs(-50, 0, 0)
        .bounds(0, INFINITY)
        .rows(
            Matrix.dense(new double[][] {{2, 1, 1}, {0, 1, 2}}),
            new double[] {-INFINITY, -INFINITY},
            new double[] {16, 12})
        .build();
  }

  @Test
  void classicalStepsReproduceMartossTable() {
    Problem problem = martos();
    ScaledProblem scaled = new ScaledProblem(problem, new ScaledMatrices(problem), 1e-9);
    List<String> lines = new ArrayList<>();
    new FrankWolfeSolver(scaled, true, new Mixture())
        .solve(
            new Budget(60, 100, null, null).tracingTo(lines::add),
            true,
            (face, values) -> scaled.judgePoint(values, new double[values.length]));
    assertThat(lines)
        .containsExactly(
            "x = (2, 12, 0), s = (8, 0, 0), alpha = 408, beta = -156, f = -150",
            "x = (8, 0, 0), s = (5, 0, 6), alpha = 162, beta = 81, f = -432",
            "x = (6, 0, 4), alpha = 0, f = -486");
  }

  @Property(tries = 150, seed = "1")
  void provesWhatWasPlanted(@ForAll int seed, @ForAll boolean classical) {
    Planted planted = new Planted(seed, 15);
    Settings settings = settings(classical);
    Solution solution = solve(settings, planted.problem.build());
    Proofs.assertOptimal(planted.problem, solution);
    assertThat(solution.frankWolfeGap().orElse(0)).isBetween(0.0, 1e-7);
    DenseProblem infeasible = planted.infeasible();
    Proofs.assertInfeasible(infeasible, solve(settings, infeasible.build()));
    DenseProblem unbounded = planted.unbounded();
    Proofs.assertUnbounded(unbounded, solve(settings, unbounded.build()));
  }

  @Property(tries = 100, seed = "2")
  void scalingChangesNothing(@ForAll int seed, @ForAll boolean classical) {
    Planted planted = new Planted(seed, 15);
    double best = planted.problem.objective(planted.x);
    planted.problem.scaleObjective(1e-8);
    planted.problem.rescale(new Random(seed), 6);
    Solution solution = solve(settings(classical), planted.problem.build());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective() * 1e8).isCloseTo(best, within(1e-8 * (1 + Math.abs(best))));
  }

  @Test
  void findsAMinimumOnAnUnboundedSet() {
    Problem problem =
        Problem.builder(2)
            .hessian(Hessian.dense(new double[][] {{2, 1}, {1, 2}}))
            .costs(-4, -5)
            .bounds(0, INFINITY)
            .build();
    Solution solution = solve(settings(false), problem);
    assertThat(solution.x()).containsExactly(new double[] {1, 2}, within(1e-12));
    assertThat(solution.frankWolfeGap().orElseThrow()).isLessThan(1e-12);
  }

  @Test
  void aStoppedSolveIsFeasibleAndItsGapBoundsItsError() {
    Markets market = new Markets(1, 100, 4);
    Problem problem = market.fullyInvested(market.denseForm(), 0, 0.05);
    Solution exact = Solver.solveOnce(problem);
    Solution stopped = solve(settings(false).withIterationLimit(5), problem);
    assertThat(exact.frankWolfeGap()).isEmpty();
    assertThat(stopped.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(Arrays.stream(stopped.x()).sum()).isCloseTo(1, within(1e-12));
    assertThat(stopped.objective() - exact.objective())
        .isPositive()
        .isLessThan(stopped.frankWolfeGap().orElseThrow());
  }
}
