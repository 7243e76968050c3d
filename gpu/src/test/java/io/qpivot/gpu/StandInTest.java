package io.qpivot.gpu;

import static io.qpivot.gpu.CudaContract.CUDA;
import static io.qpivot.gpu.CudaContract.assertSameAnswer;
import static io.qpivot.gpu.CudaContract.longShort;
import static io.qpivot.gpu.CudaContract.onHost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import jcuda.driver.JCudaDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real JCuda calls against the stand-in. Every test ends with no breach and no leak. */
class StandInTest {
  private static final Settings AUTO = Settings.defaults().withCudaThreshold(100);

  @BeforeAll
  static void install() throws IOException, InterruptedException {
    StandIn.install();
    Backends.open("cuda", 1).close();
  }

  @AfterEach
  void assertClean() {
    StandIn.assertClean();
  }

  @Test
  void aLargeBookGivesTheHostsAnswerAndUploadsItsHessianOnce() {
    int n = 2000;
    Problem problem = longShort(n);
    long before = StandIn.count("elements up");
    long products = StandIn.count("cublasDsymv");
    try (Solver solver = new Solver(AUTO)) {
      Solution solution = solver.solve(problem);
      assertSameAnswer(solution, onHost(problem));
      assertThat(solution.backend()).isEqualTo("cuda");
      assertThat(solver.fallbackReason()).isEmpty();
    }
    assertThat(StandIn.count("cublasDsymv")).isGreaterThan(products);
    // Diagonal blocks, constraints and vectors go up too, but add up to less than a second Hessian.
    assertThat(StandIn.count("elements up") - before).isBetween((long) n * n, 2L * n * n - 1);
  }

  @Test
  void newCostsAndNewRowsDoNotUploadTheHessianAgainButAResetDoes() {
    int n = 600;
    Problem problem = longShort(n);
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    Problem free =
        problem.toBuilder()
            .rows(Matrix.dense(1, n, ones), new double[1], new double[1])
            .bounds(-9, 9)
            .build();
    Problem dearer =
        free.toBuilder().costs(Arrays.stream(free.costs()).map(cost -> 2 * cost).toArray()).build();
    try (Solver solver = new Solver(AUTO)) {
      solver.solve(problem);
      long before = StandIn.count("elements up");
      assertSameAnswer(solver.solve(free), onHost(free));
      assertSameAnswer(solver.solve(dearer), onHost(dearer));
      assertThat(StandIn.count("elements up") - before).isLessThan(n * n);
      solver.reset();
      solver.solve(dearer);
      assertThat(StandIn.count("elements up") - before).isGreaterThan(n * n);
    }
  }

  @Test
  void onlyVectorsCrossTheBusInMostPivots() {
    List<Long> matrices = new ArrayList<>();
    Settings watched =
        CUDA.withMethod(Method.LEMKE)
            .withProgressListener(
                step ->
                    matrices.add(StandIn.count("matrices up") + StandIn.count("matrices down")));
    try (Solver solver = new Solver(watched)) {
      assertThat(solver.solve(longShort(200)).status()).isEqualTo(Status.OPTIMAL);
    }
    // The others are refactorisations.
    assertThat(matrices).hasSizeGreaterThan(50);
    assertThat(matrices.stream().distinct().count()).isLessThan(matrices.size() / 10);
  }

  @Test
  void autoLeavesTheDeviceAloneBelowItsThreshold() {
    long calls = StandIn.count("cuCtxPushCurrent");
    try (Solver solver = new Solver(AUTO)) {
      assertThat(solver.solve(longShort(99)).backend()).isEqualTo("java");
      assertThat(StandIn.count("cuCtxPushCurrent")).isEqualTo(calls);
      assertThat(solver.solve(longShort(100)).backend()).isEqualTo("cuda");
      assertThat(solver.solve(longShort(99)).backend()).isEqualTo("java");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cuInit",
        "cuDeviceGet",
        "cuDeviceGetName",
        "cuDevicePrimaryCtxRetain",
        "cuCtxPushCurrent",
        "cuCtxPopCurrent",
        "cuMemAlloc",
        "cublasCreate",
        "cublasSetMatrix",
        "cublasGetMatrix",
        "cublasDsymv",
        "cublasDtrsm",
        "cublasDsyrk",
        "cublasDgeam",
        "cublasDdgmm"
      })
  void aFailureIsAFallbackUnderAutoAndAnErrorByName(String call) {
    Problem problem = longShort(200);
    Solution expected = onHost(problem);
    long before = StandIn.count(call);
    long calls;
    try (Solver solver = new Solver(AUTO)) {
      solver.solve(problem);
      calls = StandIn.count(call) - before;
    }
    for (long skip : new long[] {0, calls / 2, calls - 1}) {
      StandIn.fail(call, skip, 1);
      try (Solver solver = new Solver(AUTO)) {
        Solution solution = solver.solve(problem);
        assertSameAnswer(solution, expected);
        assertThat(solution.backend()).isEqualTo("java");
        assertThat(solver.fallbackReason().orElseThrow()).startsWith("cuda: " + call);
        StandIn.assertClean();
      }
    }
    StandIn.fail(call, 0, 1);
    assertThatThrownBy(() -> new Solver(CUDA).solve(problem))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining(call);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cublasDgemm", "cublasGetMatrix", "cuCtxPopCurrent", "cuMemFree"})
  void aFailedCallChangesNoOperandAndAutoRedoesIt(String call) {
    int n = 260;
    double[] a = new Random(1).doubles(n * n).toArray();
    double[] expected = new double[n * n];
    double[] actual = new double[n * n];
    try (DenseKernels java = Backends.open("java", 1);
        DenseKernels named = Backends.open("cuda", 1);
        DenseKernels auto = Backends.open("auto", 1, 100)) {
      for (DenseKernels kernels : List.of(named, auto)) {
        kernels.addProduct(true, n - 1, n, n, 1, a, 0, n, a, 0, n, new double[n * n], 0, n);
      }
      StandIn.fail(call, 0, 2);
      assertThatThrownBy(() -> named.addProduct(true, n, n, n, 1, a, 0, n, a, 0, n, actual, 0, n))
          .isInstanceOf(KernelUnavailableException.class);
      assertThat(Arrays.equals(actual, expected)).isTrue();
      StandIn.fail(call, 0, 1);
      auto.addProduct(true, n, n, n, 1, a, 0, n, a, 0, n, actual, 0, n);
      java.addProduct(true, n, n, n, 1, a, 0, n, a, 0, n, expected, 0, n);
      assertThat(Arrays.equals(actual, expected)).isTrue();
      assertThat(auto.fallbackReason().orElseThrow()).startsWith("cuda: " + call);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cuMemFree", "cublasDestroy", "cuCtxPopCurrent", "cuDevicePrimaryCtxRelease"})
  void aFailureWhileClosingStopsNoOtherRelease(String call) {
    try (Solver solver = new Solver(CUDA)) {
      solver.solve(longShort(30));
      assertThat(StandIn.count("bytes")).isPositive();
      StandIn.fail(call, 0, 99);
    }
    assertThat(StandIn.count("bytes")).isZero();
  }

  @Test
  void aSolverWorksAgainOnceTheDeviceHasMemory() {
    Problem problem = longShort(200);
    try (Solver solver = new Solver(CUDA)) {
      StandIn.limitMemory(2 * 200 * 200 * Double.BYTES);
      assertThatThrownBy(() -> solver.solve(problem))
          .isInstanceOf(SolverException.class)
          .hasMessageContaining("CUDA_ERROR_OUT_OF_MEMORY");
      StandIn.assertClean();
      assertSameAnswer(solver.solve(problem), onHost(problem));
    }
  }

  @Test
  void fallsBackWhenTheProgramHasTurnedOnJcudasExceptions() {
    JCudaDriver.setExceptionsEnabled(true);
    StandIn.fail("cuMemAlloc", 1, 1);
    try (Solver solver = new Solver(AUTO)) {
      assertThat(solver.solve(longShort(100)).status()).isEqualTo(Status.OPTIMAL);
      assertThat(solver.fallbackReason()).contains("cuda: CUDA_ERROR_OUT_OF_MEMORY");
    } finally {
      JCudaDriver.setExceptionsEnabled(false);
    }
  }
}
