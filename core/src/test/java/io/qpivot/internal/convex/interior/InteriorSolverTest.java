package io.qpivot.internal.convex.interior;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Method;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.prepare.presolve.Presolve;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.Banded;
import io.qpivot.testing.Markets;
import io.qpivot.testing.Planted;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The method on its own, without the pivoting that the facade would mend it with. */
class InteriorSolverTest {
  private static ScaledProblem scaled(Problem problem) {
    return new ScaledProblem(problem, new ScaledMatrices(problem), 1e-9);
  }

  private static Verdict solve(Problem problem) {
    try (DenseKernels kernels = Backends.open("java", 1)) {
      return InteriorSolver.solve(
          scaled(problem), kernels, new Budget(POSITIVE_INFINITY, 2000, null, null));
    }
  }

  @Test
  void provesNearlyEveryPlantedAnswerAndNoWrongOne() {
    int undecided = 0;
    for (int seed = 0; seed < 200; seed++) {
      Planted planted = new Planted(seed, 20);
      Map<Status, Verdict> verdicts =
          Map.of(
              Status.OPTIMAL, solve(planted.problem.build()),
              Status.INFEASIBLE, solve(planted.infeasible().build()),
              Status.UNBOUNDED, solve(planted.unbounded().build()));
      for (Map.Entry<Status, Verdict> entry : verdicts.entrySet()) {
        assertThat(entry.getValue().status()).isIn(entry.getKey(), Status.INACCURATE);
        undecided += entry.getValue().isConclusive() ? 0 : 1;
      }
    }
    assertThat(undecided).isLessThan(30);
  }

  @Test
  void theFinishPutsWeightsExactlyOnTheirBoundsInEveryForm() {
    Markets market = new Markets(5, 150, 4);
    int[] shuffled = IntStream.range(0, 150).map(j -> 149 - j).toArray();
    double[] expected = Solver.solveOnce(market.fullyInvested(market.denseForm(), 0, 0.04)).x();
    for (Hessian form :
        List.of(
            market.denseForm(),
            market.factorForm(),
            market.factorForm().select(shuffled).select(shuffled))) {
      double[] x = solve(market.fullyInvested(form, 0, 0.04)).evaluation().x();
      assertThat(x).containsExactly(expected, within(1e-13));
      assertThat(IntStream.range(0, 150)).allMatch(j -> (x[j] == 0) == (expected[j] == 0));
    }
  }

  private static Problem reducible(double least) {
    return Problem.named()
        .variable("fixed", 2, 2)
        .variable("chained", NEGATIVE_INFINITY, POSITIVE_INFINITY)
        .variable("a", 0, 10)
        .variable("b", 0, 10)
        .quadratic(1, "a", "a")
        .quadratic(1, "b", "b")
        .quadratic(1, "chained", "chained")
        .row("empty", -1, Map.of(), 1)
        .row("chain", 5, Map.of("fixed", 1, "chained", 3), 5)
        .row("single", NEGATIVE_INFINITY, Map.of("chained", 1, "a", 2), 3)
        .row("loose", 1, Map.of("a", 1, "b", 1), POSITIVE_INFINITY)
        .row("twice", NEGATIVE_INFINITY, Map.of("a", -2, "b", -2), -2 * least)
        .build();
  }

  @Test
  void presolveHandsEachDualBackToItsRow() {
    assertThat(new Presolve(scaled(reducible(4))).reduced().size()).isEqualTo(3);
    Verdict verdict = solve(reducible(4));
    assertThat(verdict.evaluation().x()).containsExactly(new double[] {2, 1, 1, 3}, within(1e-14));
    assertThat(verdict.evaluation().rowDuals())
        .containsExactly(new double[] {0, 4 / 3.0, -2, 0, -3}, within(1e-13));
  }

  @Test
  void presolveRestoresACertificate() {
    double[] y = solve(reducible(12)).certificate().rowDuals();
    assertThat(IntStream.range(0, 5).filter(i -> y[i] != 0)).containsExactly(1, 2, 4);
  }

  @Test
  void autoTakesALargeSparseProblemThisWayAndThenGoesOnWarm() {
    Banded banded = new Banded(3000);
    try (Solver solver = new Solver()) {
      Solution cold = solver.solve(banded.problem);
      assertThat(cold.attempts()).containsExactly(Method.INTERIOR);
      assertThat(cold.x()).containsExactly(banded.x, within(1e-12));
      Solution warm = solver.solve(banded.problem);
      assertThat(warm.attempts()).containsExactly(Method.PIVOT);
      assertThat(warm.iterations()).isZero();
    }
  }
}
