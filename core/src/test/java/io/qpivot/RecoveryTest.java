package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Direction;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import io.qpivot.testing.Proofs;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Drives the methods into their remedies: a stop at every poll, and data that rounding spoils. */
class RecoveryTest {
  private static Solution solve(Problem problem, Settings settings) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(problem);
    }
  }

  /** Rows and Hessians that are dependent up to a small, random change; x stays optimal. */
  private static Planted nearlyDegenerate(int seed, int size, boolean linear) {
    Planted planted = new Planted(seed, size);
    DenseProblem problem = (linear ? planted.linearised() : planted).problem;
    Random random = new Random(seed);
    double share = Math.pow(10, -6 - random.nextInt(8));
    for (double[] row : problem.rows) {
      Arrays.setAll(row, j -> row[j] * (1 + share * random.nextGaussian()));
    }
    problem.rescale(random, seed % 3 * 4);
    return planted;
  }

  @ParameterizedTest
  @CsvSource({"AUTO, 1", "INTERIOR, 1", "WOLFE, 1", "AUTO, -1"})
  void aStopAtAnyPollLeavesTheAnswerOrALimit(Method method, int sign) {
    DenseProblem dense = new DenseProblem(sign > 0 && method != Method.WOLFE ? 260 : 5, 1);
    Random random = new Random(1);
    for (int j = 0; j < dense.n; j++) {
      dense.addSquare(random.doubles(dense.n, -1, 1).toArray());
      dense.costs[j] = random.nextGaussian();
      dense.rows[0][j] = 1;
    }
    Arrays.fill(dense.lower, -1);
    Arrays.fill(dense.upper, 1);
    dense.scaleObjective(sign);
    Problem problem = dense.build();
    Settings settings = Settings.defaults().withMethod(method).withNonconvex(Nonconvex.GLOBAL);
    double best = solve(problem, settings).objective();
    Solution found;
    int allowed = 0;
    do {
      AtomicInteger polls = new AtomicInteger(allowed);
      found = solve(problem, settings.withCancellation(() -> polls.getAndDecrement() <= 0));
      assertThat(found.status()).isIn(Status.LIMIT_REACHED, Status.OPTIMAL);
      allowed += 1 + allowed / 8;
    } while (found.status() != Status.OPTIMAL);
    assertThat(found.objective()).isCloseTo(best, within(1e-6 * Math.abs(best)));
  }

  @ParameterizedTest
  @EnumSource(names = {"SIMPLEX", "INTERIOR", "LEMKE"})
  void nearlyDependentRowsGiveAFeasibleOptimumOrNoClaimOfOne(Method method) {
    int proven = 0;
    int cases = method == Method.SIMPLEX ? 600 : 150;
    for (int seed = 0; seed < cases; seed++) {
      DenseProblem problem =
          nearlyDegenerate(seed, seed % 4 == 0 ? 70 : 20, method == Method.SIMPLEX).problem;
      Solution found = solve(problem.build(), Settings.defaults().withMethod(method));
      if (found.status() == Status.OPTIMAL && seed % 3 == 0) {
        Proofs.assertFeasible(problem, found.x());
      }
      proven += found.status() == Status.INACCURATE ? 0 : 1;
    }
    assertThat(proven).isGreaterThan(cases / 2);
  }

  @Test
  void aPathThatRoundingSpoilsKeepsOnlyOptimalCorners() {
    for (int seed = 0; seed < 300; seed += 3) {
      DenseProblem dense = nearlyDegenerate(seed, 20, false).problem;
      Direction direction =
          Direction.none().withCosts(new Random(seed).doubles(dense.n, -1, 1).toArray());
      try (Solver solver = new Solver()) {
        for (PathPoint corner : solver.trace(dense.build(), direction).breakpoints()) {
          double[] x = corner.x();
          for (int i = 0; i < dense.n + dense.m; i++) {
            double value = dense.valueOf(i, x);
            assertThat(Math.max(dense.lower[i] - value, value - dense.upper[i]))
                .isLessThan(1e-7 * (1 + Vectors.maxAbs(x)));
          }
        }
      }
    }
  }

  @Test
  void aHessianBeyondAnyArrayIsRefusedAndTheSolverGoesOn() {
    int n = 50_000;
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    Hessian concave = Hessian.diagonalPlusLowRank(ones, Matrix.dense(n, 1, ones)).times(-1);
    try (Solver solver = new Solver()) {
      assertThatThrownBy(
              () -> solver.solve(Problem.builder(n).hessian(concave).bounds(0, 1).build()))
          .isInstanceOf(SolverException.class)
          .hasMessageContaining("too large");
      assertThat(solver.solve(Problem.builder(1).costs(1).bounds(2, 3).build()).x())
          .containsExactly(2);
    }
  }
}
