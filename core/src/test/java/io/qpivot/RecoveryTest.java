package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Direction;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import io.qpivot.testing.Proofs;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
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
  @CsvSource({"INTERIOR, 1", "WOLFE, 1", "AUTO, -1"})
  void aStopAtAnyPollLeavesTheAnswerOrALimit(Method method, int sign) {
    DenseProblem dense = new DenseProblem(6, 1);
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
    int cases = 100;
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
    for (int seed = 0; seed < 210; seed += 3) {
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

  @Test
  void aStopInsideAFactorisationLeavesAPointAndAUsableSolver() {
    int n = 2600;
    double[] entries = new double[n * n];
    Arrays.setAll(entries, k -> k % (n + 1) == 0 ? 2 : 1);
    double[] costs = new double[n];
    Arrays.fill(costs, -n - 1);
    Problem free =
        Problem.builder(n).hessian(Hessian.of(Matrix.dense(n, n, entries))).costs(costs).build();
    Problem underRow =
        free.toBuilder()
            .rows(Matrix.dense(1, n, costs), new double[] {-1e9}, new double[] {0})
            .build();
    AtomicBoolean stop = new AtomicBoolean();
    try (Solver solver = new Solver(Settings.defaults().withCancellation(stop::get))) {

      assertThat(solver.solve(free).x()[0]).isCloseTo(1, within(1e-9));
      stop.set(true);
      assertThat(solver.solve(underRow).stopReason()).contains(StopReason.CANCELLED);
    }
  }

  /** No method can meet it, so each tries every remedy, and must still end at the optimum. */
  @ParameterizedTest
  @EnumSource(names = {"SIMPLEX", "INTERIOR", "PIVOT"})
  void anImpossibleToleranceLeavesTheBestPoint(Method method) {
    for (int seed = 0; seed < 60; seed++) {
      Planted planted = new Planted(seed, 30);
      DenseProblem problem = (method == Method.SIMPLEX ? planted.linearised() : planted).problem;
      Solution found =
          solve(problem.build(), Settings.defaults().withMethod(method).withTolerance(1e-30));
      assertThat(found.status()).isIn(Status.OPTIMAL, Status.INACCURATE);
      assertThat(found.objective()).isCloseTo(problem.objective(planted.x), within(1e-6));
    }
  }

  /** Every row passes through the origin, where the new costs find the old basis. */
  @Test
  void thePrimalSimplexMethodLeavesADegenerateVertex() {
    Random random = new Random(2);
    DenseProblem cone = new DenseProblem(60, 120);
    Arrays.fill(cone.lower, 0);
    Arrays.fill(cone.upper, 0, cone.n, 1);
    Arrays.fill(cone.costs, 1);
    Arrays.setAll(cone.rows, i -> random.doubles(cone.n, -0.8, 1).toArray());
    try (Solver solver = new Solver(Settings.defaults().withMethod(Method.SIMPLEX))) {
      Problem first = cone.build();
      assertThat(solver.solve(first).objective()).isZero();
      Arrays.setAll(cone.costs, j -> random.nextGaussian());
      Proofs.assertOptimal(cone, solver.solve(first.toBuilder().costs(cone.costs).build()));
    }
  }

  /** The rows cross far out, at so small an angle that the pivot looks like rounding. */
  @Test
  void theDualSimplexMethodTakesATinyPivotWhereAConflictIsNotProven() {
    DenseProblem wedge = new DenseProblem(2, 2);
    wedge.rows[0] = new double[] {1, -1};
    wedge.rows[1] = new double[] {1, -1 + 0x1p-28};
    wedge.upper[2] = 0;
    wedge.lower[3] = 1;
    wedge.lower[0] = 0;
    wedge.lower[1] = 0;
    wedge.costs[0] = 1;
    Solution found = solve(wedge.build(), Settings.defaults().withMethod(Method.SIMPLEX));
    assertThat(found.x()).containsExactly(0x1p28, 0x1p28);
  }

  @Test
  void aStopDuringTheTestOfConvexityLeavesTheClassUnknown() {
    int n = 20_000;
    MatrixEntries band = new MatrixEntries();
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - 9); j < Math.min(n, i + 10); j++) {
        band.add(i, j, 10 - Math.abs(i - j));
      }
    }
    Solution found =
        solve(
            Problem.builder(n).hessian(Hessian.of(band.toMatrix(n, n))).build(),
            Settings.defaults().withCancellation(() -> true));
    assertThat(found.curvature()).isEqualTo(Curvature.UNKNOWN);
    assertThat(found.status()).isEqualTo(Status.LIMIT_REACHED);
  }
}
