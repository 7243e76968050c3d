package io.qpivot.internal.prepare.classify;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Curvature;
import io.qpivot.testing.DenseProblem;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ConvexityTest {
  /** Rotates a diagonal with the eigenvalues 1, {@code least} and some between, a few times. */
  private static Curvature classify(Random random, int n, double least, double scale) {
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
    try (DenseKernels kernels = Backends.open("java", 1)) {
      return new Convexity(kernels, 1e-8)
          .classify(new ScaledMatrices(problem.build()), Budget.unlimited(), () -> false);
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
  void judgesTheLeastEigenvalueAgainstTheNorm(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 30) int n,
      @ForAll @IntRange(min = -100, max = 100) int exponent) {
    double scale = Math.pow(10, exponent);
    assertThat(classify(new Random(seed), n, -3e-9, scale)).isEqualTo(Curvature.CONVEX);
    assertThat(classify(new Random(seed), n, -1.1e-8, scale)).isEqualTo(Curvature.NONCONVEX);
  }
}
