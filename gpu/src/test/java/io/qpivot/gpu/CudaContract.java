package io.qpivot.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Backend;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.Device;
import io.qpivot.kernel.contract.KernelContract;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Markets;
import io.qpivot.testing.Planted;
import io.qpivot.testing.Proofs;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The kernel contract and whole solves, for the stand-in and a real device alike. */
abstract class CudaContract extends KernelContract {
  static final Settings CUDA = Settings.defaults().withBackend(Backend.CUDA);

  @Override
  protected DenseKernels open(int threads) {
    return Backends.open("cuda", threads);
  }

  /** A neutral book with ten sectors, and a position limit that binds on many assets. */
  static Problem longShort(int n) {
    Markets market = new Markets(1, n, 10);
    double[][] rows = new double[11][n];
    for (int j = 0; j < n; j++) {
      rows[0][j] = 1;
      rows[1 + j % 10][j] = 1;
    }
    double[] limits = new double[rows.length];
    Arrays.fill(limits, 1, rows.length, 0.2 / Math.sqrt(n));
    return Problem.builder(n)
        .hessian(market.denseForm())
        .costs(Arrays.stream(market.costs).map(cost -> cost * 240 / n).toArray())
        .rows(Matrix.dense(rows), Arrays.stream(limits).map(limit -> -limit).toArray(), limits)
        .bounds(-4.0 / n, 4.0 / n)
        .build();
  }

  static Solution onHost(Problem problem) {
    try (Solver solver = new Solver(Settings.defaults().withBackend(Backend.JAVA))) {
      return solver.solve(problem);
    }
  }

  static void assertSameAnswer(Solution actual, Solution expected) {
    assertThat(actual.status()).isEqualTo(Status.OPTIMAL);
    assertThat(actual.x()).containsExactly(expected.x(), within(1e-11));
  }

  @Test
  void provesPlantedProblems() {
    try (Solver solver = new Solver(CUDA)) {
      for (int seed = 0; seed < 100; seed++) {
        DenseProblem problem = new Planted(seed, 30).problem;
        Solution solution = solver.solve(problem.build());
        Proofs.assertOptimal(problem, solution);
        assertThat(solution.backend()).isEqualTo("cuda");
      }
    }
  }

  @Test
  void solvesWithAViewThatRepeatsAssets() {
    int n = 40;
    Markets market = new Markets(2, n, 3);
    // Each asset is bought by one variable and sold, at a fee, by another.
    int[] assets = new int[2 * n];
    double[] costs = new double[2 * n];
    double[] lower = new double[2 * n];
    double[] upper = new double[2 * n];
    Arrays.setAll(assets, k -> 7 * k % n);
    Arrays.setAll(costs, k -> market.costs[assets[k]] + (k < n ? 1e-4 : -1e-4));
    Arrays.fill(upper, 0, n, 0.01);
    Arrays.fill(lower, n, 2 * n, -0.01);
    Problem problem =
        Problem.builder(2 * n)
            .hessian(market.denseForm().select(assets))
            .costs(costs)
            .bounds(lower, upper)
            .build();
    try (Solver solver = new Solver(CUDA)) {
      assertSameAnswer(solver.solve(problem), onHost(problem));
    }
  }

  @Test
  void solvesOnAnotherThreadThanItOpenedOn() {
    Problem problem = longShort(300);
    try (Solver solver = new Solver(CUDA)) {
      Solution solution = CompletableFuture.supplyAsync(() -> solver.solve(problem)).join();
      assertSameAnswer(solution, onHost(problem));
    }
  }

  @Test
  void extendsAFactorOfAScaledPartWhetherItKeptItOrNot() {
    int n = 12;
    double[] values = new double[n * n];
    Arrays.setAll(values, k -> 1.0 / (1 + Math.abs(k / n - k % n)));
    Device.Symmetric whole = new Device.Symmetric(n, values);
    int[] indices = {7, 8, 9, 2, 0, 1, 11};
    double[] scales = {1, 2, 4, 0.5, 1, 8, 2};
    int stride = 9;
    double[] r = new double[stride * stride];
    try (DenseKernels kernels = open(1)) {
      Device device = kernels.deviceFor(n);
      assertThat(device.extendFactor(new Device.Part(whole, 2, indices, scales, 3), 0, r, stride))
          .isTrue();
      assertThat(device.extendFactor(new Device.Part(whole, 5, indices, scales, 3), 2, r, stride))
          .isTrue();
      assertThat(
              device.extendFactor(
                  new Device.Part(whole, 6, indices, scales, -1), 0, r.clone(), stride))
          .isFalse();
      assertThat(device.extendFactor(new Device.Part(whole, 7, indices, scales, 3), 5, r, stride))
          .isTrue();
    }
    for (int j = 0; j < indices.length; j++) {
      for (int i = 0; i <= j; i++) {
        double square = 0;
        for (int k = 0; k <= i; k++) {
          square += r[k + i * stride] * r[k + j * stride];
        }
        assertThat(square)
            .isCloseTo(
                3 * scales[i] * scales[j] * values[indices[i] * n + indices[j]], within(1e-12));
      }
    }
  }
}
