package io.qpivot.internal.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.SelfCheck;
import io.qpivot.kernel.contract.KernelContract;
import io.qpivot.kernel.contract.Operand;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("plain-loops")
class JavaKernelsTest extends KernelContract {
  private static final Operand DEFINITE = Operand.triangle(420, new Random(2)).squared();

  @Override
  protected DenseKernels open(int threads) {
    return Backends.open("java", threads);
  }

  @Test
  void usesTheVectorApiWhereTheJvmHasIt() {
    if (Boolean.getBoolean("qpivot.test.plainLoops")) {
      assertThat(FastestLoops.describe()).startsWith("plain loops").contains("--add-modules");
    } else {
      assertThat(FastestLoops.describe()).containsAnyOf("Vector API, ", "neither AVX2 nor NEON");
    }
  }

  @Test
  void givesTheSameBitsOnAnyNumberOfThreads() {
    try (DenseKernels one = open(1);
        DenseKernels three = open(3)) {
      assertThat(factor(three)).isEqualTo(factor(one));
    }
  }

  @Test
  void startsThreadsOnlyWithinItsLimitAndEndsThemOnClose() {
    for (int limit : new int[] {1, 3}) {
      Set<Thread> before = Thread.getAllStackTraces().keySet();
      Set<Thread> started;
      try (DenseKernels kernels = open(limit)) {
        factor(kernels);
        started = new HashSet<>(Thread.getAllStackTraces().keySet());
        started.removeIf(
            thread -> before.contains(thread) || !thread.getName().startsWith("qpivot"));
        assertThat(started).hasSize(limit - 1).allMatch(Thread::isDaemon);
      }
      assertThat(started).noneMatch(Thread::isAlive);
    }
  }

  @Test
  void passesOnAFailureInAnyThread() {
    try (DenseKernels kernels = open(2)) {
      assertThatThrownBy(
              () ->
                  kernels.addGram(300, 100, 1, new double[30_000], 0, 100, new double[10], 0, 300))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThat(SelfCheck.passes(kernels)).isTrue();
    }
  }

  @Test
  void allocatesNothingOnceItsBuffersHaveGrown() {
    assumeTrue(FastestLoops.arePlain(), "vectors are objects until the JIT has compiled them");
    ThreadMXBean counter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (DenseKernels kernels = open(2)) {
      long least = Long.MAX_VALUE;
      for (int round = 0; round < 5; round++) {
        double[] a = DEFINITE.values().clone();
        long before = counter.getCurrentThreadAllocatedBytes();
        kernels.cholesky(DEFINITE.rows(), a, DEFINITE.offset(), DEFINITE.stride());
        least = Math.min(least, counter.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(least).isZero();
    }
  }

  private double[] factor(DenseKernels kernels) {
    Operand a = DEFINITE.fenced();
    assertThat(kernels.cholesky(a.rows(), a.values(), a.offset(), a.stride())).isTrue();
    return a.values();
  }
}
