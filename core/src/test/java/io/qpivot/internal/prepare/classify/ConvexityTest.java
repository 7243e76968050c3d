package io.qpivot.internal.prepare.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.Solver;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ConvexityTest {
  /** Rotates a diagonal with the eigenvalues 1, {@code least} and some between, a few times. */
  private static Curvature classify(
      Random random, int n, double least, double scale, boolean oneUnit) {
    DenseProblem problem = new DenseProblem(n, 0);
    double[][] p = problem.hessian;
    for (int j = 0; j < n; j++) {
      p[j][j] = j == 0 ? least : j == 1 ? 1 : random.nextInt(2) * random.nextDouble();
    }
    for (int turn = random.nextInt(4 * n); turn > 0; turn--) {
      int i = random.nextInt(n);
      int j = (i + 1 + random.nextInt(n - 1)) % n;
      double angle = random.nextDouble();
      for (int side = 0; side < 2; side++) {
        for (int k = 0; k < n; k++) {
          double first = p[i][k];
          p[i][k] = Math.cos(angle) * first + Math.sin(angle) * p[j][k];
          p[j][k] = Math.cos(angle) * p[j][k] - Math.sin(angle) * first;
        }
        transpose(p);
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        p[i][j] = p[j][i];
      }
    }
    problem.scaleObjective(scale);
    if (!oneUnit) {
      problem.rescale(random, 16);
    }
    try (DenseKernels kernels = Backends.open("java", 1)) {
      Convexity convexity = new Convexity(kernels, 1e-8);
      if (oneUnit) {
        convexity.assumeOneUnit();
      }
      return convexity.classify(
          new ScaledMatrices(problem.build()), Budget.unlimited(), () -> false);
    }
  }

  private static void transpose(double[][] p) {
    for (int i = 0; i < p.length; i++) {
      for (int j = 0; j < i; j++) {
        double kept = p[i][j];
        p[i][j] = p[j][i];
        p[j][i] = kept;
      }
    }
  }

  @Property(tries = 200, seed = "1")
  void judgesTheLeastEigenvalueInAnyUnits(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 30) int n,
      @ForAll @IntRange(min = -100, max = 100) int exponent) {
    double scale = Math.pow(10, exponent);
    assertThat(classify(new Random(seed), n, -3e-9, scale, true)).isEqualTo(Curvature.CONVEX);
    assertThat(classify(new Random(seed), n, -1e-7, scale, true)).isEqualTo(Curvature.NONCONVEX);
    assertThat(classify(new Random(seed), n, 1e-12, scale, false)).isEqualTo(Curvature.CONVEX);
    assertThat(classify(new Random(seed), n, -1e-7, scale, false)).isEqualTo(Curvature.NONCONVEX);
  }

  /** Two risky assets and cash, whose row is rounding noise, with the cash in some unit. */
  private static DenseProblem withCash(double noise, double unit, double lower) {
    DenseProblem market = new DenseProblem(3, 1);
    market.addSquare(new double[] {0.2, 0.1, 0});
    market.addSquare(new double[] {0, 0.3, 0});
    market.hessian[2][2] = -noise;
    market.hessian[0][2] = noise;
    market.hessian[2][0] = noise;
    Arrays.fill(market.rows[0], 1);
    Arrays.fill(market.lower, lower);
    market.lower[3] = 1;
    market.upper[3] = 1;
    market.rescale(new double[] {1, 1, unit, 1});
    return market;
  }

  @Test
  void noisePassesOnlyWhereItCannotMoveTheObjective() {
    try (Solver solver = new Solver(Settings.defaults().withNonconvex(Nonconvex.REFUSE))) {
      for (DenseProblem harmless :
          List.of(
              withCash(1e-12, 1, 0),
              withCash(1e-12, 1e-6, 0),
              withCash(1e-19, 1, Double.NEGATIVE_INFINITY))) {
        assertThat(solver.solve(harmless.build()).status()).isEqualTo(Status.OPTIMAL);
      }
      assertThatThrownBy(() -> solver.solve(withCash(1e-2, 1e-6, 0).build()))
          .hasMessageContaining("nonconvex");
    }
  }

  @Test
  void theSameHessianIsJudgedAgainUnderOtherBounds() {
    Problem weights =
        Problem.builder(2)
            .hessian(Hessian.dense(new double[][] {{2, 0}, {0, -2e-12}}))
            .costs(0, 1e-3)
            .bounds(0, 1)
            .build();
    Problem dollars = weights.toBuilder().bounds(new double[2], new double[] {1, 1e10}).build();
    try (Solver solver = new Solver()) {
      assertThat(solver.solve(weights).curvature()).isEqualTo(Curvature.CONVEX);
      assertThat(solver.solve(dollars).curvature()).isEqualTo(Curvature.NONCONVEX);
    }
  }
}
