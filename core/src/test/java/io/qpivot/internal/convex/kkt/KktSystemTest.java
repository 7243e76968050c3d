package io.qpivot.internal.convex.kkt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Markets;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Changes a partition at random, and checks its equations entry by entry after every change. */
class KktSystemTest {
  private static final int N = 150;
  private static final int M = 12;

  /** Each shape leads to a different base factor. */
  enum Shape {
    DEFINITE,
    SINGULAR,
    SPARSE,
    FACTOR_MODEL
  }

  private static Problem problem(Shape shape, Random random) {
    DenseProblem data = new DenseProblem(N, M);
    Arrays.fill(data.lower, -1);
    Arrays.fill(data.upper, 1);
    Arrays.setAll(data.costs, j -> random.nextGaussian());
    for (int j = 0; j < N; j++) {
      for (int i = 0; i < M; i++) {
        data.rows[i][j] = shape != Shape.SPARSE || j % M == i ? random.nextGaussian() : 0;
      }
      double[] link = new double[N];
      link[j] = 1;
      link[(j + 1) % N] = 0.5;
      data.addSquare(link);
    }
    Markets market = new Markets(random.nextLong(), N, 3);
    if (shape != Shape.DEFINITE) {
      market.specific[0] = 0;
      Arrays.fill(market.loadings[0], 0);
    }
    Problem problem = data.build();
    Hessian hessian =
        switch (shape) {
          case SPARSE -> problem.hessian();
          case FACTOR_MODEL -> market.factorForm();
          case DEFINITE, SINGULAR -> market.denseForm();
        };
    return problem.toBuilder().hessian(hessian).build();
  }

  @Property(tries = 16, seed = "1")
  void updatesAndRefactoringSolveTheSameEquations(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = problem(shape, random);
    ScaledProblem scaled = new ScaledProblem(problem, new ScaledMatrices(problem), 1e-9);
    try (DenseKernels kernels = Backends.open("java", 1)) {
      KktSystem kkt = new KktSystem(scaled, kernels);
      KktPoint point = kkt.newPoint();
      kkt.partition().set(N, Side.LOWER);
      assertThat(kkt.refactor(point, false)).isTrue();
      for (int step = 0; step < 80; step++) {
        // Few indices, so that each changes side several times on one base factor.
        int index = random.nextBoolean() ? 1 + random.nextInt(20) : N + 1 + random.nextInt(M - 1);
        if (random.nextBoolean()) {
          assertThat(kkt.solveColumn(index, 1, kkt.newPoint())).isTrue();
        }
        kkt.move(index, kkt.partition().side(index) == Side.BETWEEN ? Side.UPPER : Side.BETWEEN);
        if (kkt.needsRefactoring() || random.nextInt(15) == 0) {
          assertThat(kkt.refactor(point, false)).isTrue();
        }
        assertThat(kkt.settleAtLimits(point, scaled.costs(), 2e-15)).isTrue();
        assertEquationsHold(kkt, point);
      }
    }
  }

  private static void assertEquationsHold(KktSystem kkt, KktPoint point) {
    ScaledProblem problem = kkt.problem();
    for (int i = 0; i < N + M; i++) {
      double product = 0;
      for (int j = 0; j < N + M; j++) {
        product += problem.matrices().entry(i, j) * (j < N ? point.values[j] : -point.duals[j]);
      }
      double expected = i < N ? point.duals[i] - problem.costs()[i] : point.values[i];
      assertThat(product).isCloseTo(expected, within(1e-9));
      Side side = kkt.partition().side(i);
      if (side == Side.BETWEEN) {
        assertThat(point.duals[i]).isZero();
      } else {
        assertThat(point.values[i])
            .isEqualTo((side == Side.LOWER ? problem.lower() : problem.upper())[i]);
      }
    }
  }
}
