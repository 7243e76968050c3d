package io.qpivot.nativebridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.contract.KernelContract;
import io.qpivot.kernel.contract.Operand;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.bytedeco.javacpp.Pointer;
import org.junit.jupiter.api.Test;

/** What a native back end owes its host, beyond the contract. */
abstract class NativeContract extends KernelContract {
  private final String name;

  NativeContract(String name) {
    this.name = name;
  }

  @Override
  protected DenseKernels open(int threads) {
    return Backends.open(name, threads);
  }

  @Test
  void isTheBackEndThatWasNamed() {
    try (DenseKernels kernels = open(1)) {
      assertThat(kernels.name()).isEqualTo(name);
    }
    assertThat(Backends.survey())
        .anyMatch(
            report ->
                report.name().equals(name)
                    && report.live()
                    && report.detail().contains("OpenBLAS 0.3"));
  }

  @Test
  void fourThreadsGetTheSingleThreadedAnswers() throws InterruptedException, ExecutionException {
    AtomicInteger seeds = new AtomicInteger();
    Callable<Integer> worker = () -> countWrongAnswers(seeds.incrementAndGet());
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      for (Future<Integer> wrong : pool.invokeAll(Collections.nCopies(4, worker))) {
        assertThat(wrong.get()).isZero();
      }
    } finally {
      pool.shutdown();
    }
  }

  /** The BLAS inside jblas fails at this size under threads. */
  private int countWrongAnswers(int seed) {
    int n = 20;
    Random random = new Random(seed);
    double[] r = new double[n * n];
    for (int j = 0; j < n; j++) {
      for (int i = 0; i <= j; i++) {
        r[i + j * n] = (i == j ? n : 0) + random.nextDouble();
      }
    }
    int wrong = 0;
    try (DenseKernels kernels = open(1 + seed % 2)) {
      for (int round = 0; round < 5000; round++) {
        double[] a = new double[n * n];
        kernels.addProduct(true, n, n, n, 1, r, 0, n, r, 0, n, a, 0, n);
        boolean right = kernels.cholesky(n, a, 0, n);
        for (int i = 0; i < a.length; i++) {
          right &= i % n > i / n || Math.abs(a[i] - r[i]) < 1e-12;
        }
        wrong += right ? 0 : 1;
      }
    }
    return wrong;
  }

  @Test
  void honoursItsThreadLimitAndLeavesNothingBehind() {
    int threadsBefore = ThreadCount.PROCESS.read();
    long bytesBefore = Pointer.totalBytes();
    try (DenseKernels kernels = open(1)) {
      kernels.addGram(40, 40, 1, new double[1600], 0, 40, new double[1600], 0, 40);
      assertThat(ThreadCount.PROCESS.read()).isOne();
      assertThat(Pointer.totalBytes()).isGreaterThan(bytesBefore);
    }
    assertThat(ThreadCount.PROCESS.read()).isEqualTo(threadsBefore);
    assertThat(Pointer.totalBytes()).isEqualTo(bytesBefore);
  }

  @Test
  void allocatesNothingOnceItsBuffersHaveGrown() {
    ThreadMXBean counter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Operand definite = Operand.triangle(60, new Random(3)).squared();
    long least = Long.MAX_VALUE;
    try (DenseKernels kernels = open(1)) {
      for (int round = 0; round < 5; round++) {
        double[] a = definite.values().clone();
        double[] b = new double[900];
        double[] c = new double[900];
        long before = counter.getCurrentThreadAllocatedBytes();
        kernels.cholesky(30, a, definite.offset(), definite.stride());
        kernels.solveTransposed(30, 30, a, definite.offset(), definite.stride(), b, 0, 30);
        kernels.addGram(30, 30, 1, b, 0, 30, c, 0, 30);
        kernels.addProduct(false, 30, 30, 30, 1, b, 0, 30, b, 0, 30, c, 0, 30);
        least = Math.min(least, counter.getCurrentThreadAllocatedBytes() - before);
      }
    }
    assertThat(least).isZero();
  }

  @Test
  void refusesAMatrixThatOverrunsItsArray() {
    try (DenseKernels kernels = open(1)) {
      assertThatThrownBy(() -> kernels.cholesky(10, new double[99], 0, 10))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
