package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.SmallQp;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NonconvexTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final Settings GLOBAL = Settings.defaults().withNonconvex(Nonconvex.GLOBAL);
  private static final int CASES = Integer.getInteger("qpivot.cases", 150);

  private static Solution solve(Problem problem, Settings settings) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(problem);
    }
  }

  private static Problem onOrthant(double[][] hessian, double... costs) {
    return Problem.builder(costs.length)
        .hessian(Hessian.dense(hessian))
        .costs(costs)
        .bounds(0, INF)
        .build();
  }

  @Test
  void nothingNearALocalOptimumIsBetter() {
    for (int seed = 0; seed < CASES; seed++) {
      SmallQp qp = new SmallQp(new Random(seed * 7919L), false);
      double factor = Math.pow(1e8, seed % 3 - 1);
      Solution found = Solver.solveOnce(qp.problem(factor));
      assertThat(found.status())
          .as("%d: %s", seed, found)
          .isIn(Status.OPTIMAL, Status.LOCAL_OPTIMUM);
      assertThat(qp.minimumNear(found.x(), found.status() == Status.OPTIMAL ? 10 : 1e-3))
          .as("seed %d", seed)
          .isCloseTo(found.objective() / factor, within(1e-8));
    }
  }

  @Test
  void globalAnswersMatchBruteForce() {
    for (int seed = 0; seed < 2 * CASES; seed++) {
      SmallQp qp = new SmallQp(new Random(seed * 104_729L), seed % 2 == 1);
      double factor = Math.pow(1e4, seed % 3 - 2);
      Solution found = solve(qp.problem(factor), GLOBAL.withIterationLimit(20_000));
      double least = qp.minimumNear(new double[4], 1e3);
      if (qp.minimumNear(new double[4], 1e4) < least - 1e-3) {
        assertThat(found.status()).as("%d: %s", seed, found).isEqualTo(Status.UNBOUNDED);
      } else {
        assertThat(found.status()).as("%d: %s", seed, found).isEqualTo(Status.OPTIMAL);
        assertThat(found.objective() / factor).as("seed %d", seed).isCloseTo(least, within(1e-4));
        assertThat(found.bound().orElse(-INF) / factor).isLessThanOrEqualTo(least + 1e-8);
      }
    }
  }

  @Test
  void aLimitLeavesTheBestPointABoundAndTheGap() {
    Random random = new Random(3);
    double[][] p = new double[20][20];
    for (int i = 0; i < p.length; i++) {
      for (int j = 0; j <= i; j++) {
        p[i][j] = random.nextGaussian();
        p[j][i] = p[i][j];
      }
    }
    Problem box =
        Problem.builder(20).sense(Sense.MAXIMIZE).hessian(Hessian.dense(p)).bounds(-1, 1).build();
    long descent = Solver.solveOnce(box).iterations();
    Solution stopped = solve(box, GLOBAL.withIterationLimit(descent + 3));
    Solution proven = solve(box, GLOBAL);
    assertThat(stopped.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(proven.status()).isEqualTo(Status.OPTIMAL);
    assertThat(proven.objective())
        .isBetween(stopped.objective() - 1e-9, stopped.bound().orElseThrow());
    assertThat(stopped.globalGap().orElseThrow()).isBetween(1e-6, 1.0);
  }

  @Test
  void martosExampleIsOptimalAndNotTheOrigin() {
    double[][] p = {{-1, -2, -7}, {-2, 0, 0}, {-7, 0, 0}};
    Matrix rows = Matrix.dense(new double[][] {{2, 1, 1}, {0, 1, 2}});
    for (Method method :
        new Method[] {Method.AUTO, Method.FRANK_WOLFE, Method.FRANK_WOLFE_CLASSICAL}) {
      for (double cost : new double[] {-50, 0}) {
        Problem problem =
            onOrthant(p, cost, 0, 0).toBuilder()
                .rows(rows, new double[] {-INF, -INF}, new double[] {16, 12})
                .build();
        Solution found = solve(problem, Settings.defaults().withMethod(method));
        assertThat(found.status()).isEqualTo(Status.OPTIMAL);
        assertThat(found.curvature()).isEqualTo(Curvature.QUASICONVEX);
        assertThat(found.objective()).isCloseTo(cost == 0 ? -222.5 : -486, within(1e-9));
      }
    }
  }

  /** Martos's definition: where v'Pv is negative, (Pv, q'v) has no entries of opposite sign. */
  @Test
  void theQuasiconvexityCriterionAgreesWithTheDefinition() {
    Random random = new Random(1);
    int quasiconvex = 0;
    try (Solver solver = new Solver()) {
      for (int trial = 0; trial < 200; trial++) {
        double[] e = random.ints(5, -4, 2).asDoubleStream().toArray();
        Problem problem = onOrthant(new double[][] {{e[0], e[1]}, {e[1], e[2]}}, e[3], e[4]);
        Curvature curvature = solver.classify(problem).curvature();
        boolean refuted = false;
        for (int k = 0; k < 5000; k++) {
          double u = Math.cos(k);
          double v = Math.sin(k);
          double first = e[0] * u + e[1] * v;
          double second = e[1] * u + e[2] * v;
          double third = e[3] * u + e[4] * v;
          refuted |=
              u * first + v * second < -1e-12
                  && Math.min(first, Math.min(second, third)) < -1e-12
                  && Math.max(first, Math.max(second, third)) > 1e-12;
        }
        assertThat(curvature == Curvature.NONCONVEX).as("trial %d", trial).isEqualTo(refuted);
        quasiconvex += curvature == Curvature.QUASICONVEX ? 1 : 0;
      }
    }
    assertThat(quasiconvex).isGreaterThan(10);
  }

  @Test
  void onAPlaneTheSenseDecidesBetweenConvexAndUnbounded() {
    Problem.Builder plane =
        onOrthant(new double[][] {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}, 0, 0, 0).toBuilder()
            .bounds(-INF, INF)
            .rows(Matrix.dense(new double[][] {{1, 1, 1}}), new double[] {3}, new double[] {3});
    assertThat(Solver.solveOnce(plane.build()).status()).isEqualTo(Status.UNBOUNDED);
    Solution most = Solver.solveOnce(plane.sense(Sense.MAXIMIZE).build());
    assertThat(most.status()).isEqualTo(Status.OPTIMAL);
    assertThat(most.curvature()).isEqualTo(Curvature.CONVEX);
    assertThat(most.rowDuals()[0]).isCloseTo(2, within(1e-9));
  }

  /** Horn's matrix is copositive, but no sum of a semidefinite and a nonnegative one. */
  @Test
  void zeroMultipliersAreSettledOnTheCriticalCone() {
    for (double diagonal : new double[] {1, 0.99}) {
      double[][] horn = new double[5][5];
      for (int i = 0; i < 5; i++) {
        for (int j = 0; j < 5; j++) {
          horn[i][j] = i == j ? diagonal : Math.abs(i - j) % 3 == 1 ? -1 : 1;
        }
      }
      assertThat(Solver.solveOnce(onOrthant(horn, new double[5])).status())
          .isEqualTo(diagonal == 1 ? Status.LOCAL_OPTIMUM : Status.UNBOUNDED);
    }
  }

  private static Problem.Builder underRows(
      double[][] p, double[] q, double[][] rows, double[] rowLower, double[] rowUpper) {
    return onOrthant(p, q).toBuilder().rows(Matrix.dense(rows), rowLower, rowUpper);
  }

  @Test
  void aTinyRegionDoesNotCloseTheGapByItself() {
    double[][] p = {{-1e4, -4e4, 1e4}, {-4e4, -1e4, -4e4}, {1e4, -4e4, 4e4}};
    double[][] rows = {{2e6, -1e6, -2e6}, {2e6, 0, -2e6}};
    Problem tiny =
        underRows(
                p,
                new double[] {0.02, 0.01, -0.04},
                rows,
                new double[] {-INF, 0},
                new double[] {0, 2})
            .bounds(new double[] {0, -1e-6, -1e-6}, new double[] {0, 3e-6, 2e-6})
            .build();
    Solution found = solve(tiny, GLOBAL);
    assertThat(found.status()).isEqualTo(Status.OPTIMAL);
    assertThat(found.objective()).isCloseTo(-1.5e-8, within(1e-14));
  }

  @Test
  void variablesThatTheRowsPinAreNotSplit() {
    double[][] p = {{0, -4, -4, -2}, {-4, 0, -2, -1}, {-4, -2, 0, -1}, {-2, -1, -1, 0}};
    double[][] rows = {{0, 2, 1, 2}, {1, -2, 1, 0}};
    Problem pinned =
        underRows(p, new double[] {0, 0, 0, -4}, rows, new double[] {0, -INF}, new double[] {0, 1})
            .bounds(new double[4], new double[] {1, 2, 0, INF})
            .build();
    Solution found = solve(pinned, GLOBAL.withIterationLimit(100));
    assertThat(found.status()).isEqualTo(Status.OPTIMAL);
    assertThat(found.objective()).isCloseTo(0, within(1e-12));
  }

  @Test
  void noiseBesideABoundDoesNotHoldTheSearchAtASaddle() {
    double[][] p = {{0, -2, -3, -1}, {-2, 0, -5, -3}, {-3, -5, 0, 0}, {-1, -3, 0, -1}};
    double[][] row = {{-1, -1, -2, 0}};
    Problem problem =
        underRows(p, new double[] {-3, 0, 0, 0}, row, new double[] {0}, new double[] {2})
            .bounds(new double[4], new double[] {INF, 0, 2, 3})
            .build();
    Solution found = Solver.solveOnce(problem);
    assertThat(found.status()).isEqualTo(Status.LOCAL_OPTIMUM);
    assertThat(found.objective()).isCloseTo(-4.5, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.5})
  void absoluteValuesBesideAnIndefiniteHessianGiveALocalOptimum(double weight) {
    Problem saddle =
        onOrthant(new double[][] {{0, 1}, {1, 0}}, 0.1, 0).toBuilder().bounds(-1, 1).build();
    Matrix difference = Matrix.dense(new double[][] {{1, -1}});
    try (Solver solver = new Solver()) {
      Solution found =
          solver.solve(
              new AbsoluteProblem(saddle, new double[] {weight}, difference, new double[1]));
      assertThat(found.status()).isEqualTo(Status.LOCAL_OPTIMUM);
      double[] x = found.x();
      for (int k = 0; k < 100; k++) {
        double u = Math.max(-1, Math.min(1, x[0] + 1e-3 * Math.cos(k)));
        double v = Math.max(-1, Math.min(1, x[1] + 1e-3 * Math.sin(k)));
        assertThat(u * v + 0.1 * u + weight * Math.abs(u - v))
            .isGreaterThan(found.objective() - 1e-12);
      }
    }
  }

  @Test
  void aMethodThatDoesNotSuitNamesOneThatDoes() {
    Problem saddle = onOrthant(new double[][] {{1, 0}, {0, -1}}, 0, 0);
    assertThatThrownBy(() -> solve(saddle, Settings.defaults().withMethod(Method.LEMKE)))
        .hasMessageContaining("nonconvex; use the method auto");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e6, 1e19})
  void looseBoundsChangeNeitherTheOptimumNorMuchTheSearch(double bound) {
    Random random = new Random(5);
    DenseProblem copositive = new DenseProblem(14, 1);
    for (int i = 0; i < copositive.n; i++) {
      for (int j = 0; j <= i; j++) {
        copositive.hessian[i][j] = random.nextDouble(i == j ? 0.5 : 0, 2);
        copositive.hessian[j][i] = copositive.hessian[i][j];
      }
      copositive.costs[i] = -random.nextDouble(2);
      copositive.rows[0][i] = i % 3 - 1;
    }
    copositive.upper[copositive.n] = 1;
    Problem.Builder problem = copositive.build().toBuilder();
    Solution tight = solve(problem.bounds(0, 10).build(), GLOBAL);
    Solution loose =
        solve(problem.bounds(0, bound).build(), GLOBAL.withIterationLimit(4 * tight.iterations()));
    assertThat(loose.status()).isEqualTo(Status.OPTIMAL);
    assertThat(loose.objective()).isCloseTo(tight.objective(), within(1e-5));
  }
}
