package io.qpivot.bench;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.kernel.DenseKernels;
import java.util.concurrent.TimeUnit;
import org.bytedeco.javacpp.DoublePointer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A large Cholesky factorisation, beside OpenBLAS on a matrix that is already off the heap. */
@State(Scope.Thread)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init")
public class CholeskyBenchmark {
  @Param({"2000", "4000"})
  public int n;

  @Param({"1", "2"})
  public int threads;

  private DenseKernels auto;
  private DenseKernels java;
  private double[] original;
  private double[] onHeap;
  private DoublePointer offHeap;

  @Setup
  public void open() {
    original = KernelMatrices.dominant(n);
    onHeap = new double[original.length];
    offHeap = new DoublePointer(original.length);
    Backends.survey();
    blas_set_num_threads(threads);
    auto = Backends.open("auto", threads);
    java = Backends.open("java", threads);
  }

  @Setup(Level.Invocation)
  public void restore() {
    System.arraycopy(original, 0, onHeap, 0, onHeap.length);
    offHeap.put(original);
  }

  @TearDown
  public void close() {
    auto.close();
    java.close();
    offHeap.close();
  }

  @Benchmark
  public boolean auto() {
    return auto.cholesky(n, onHeap, 0, n);
  }

  @Benchmark
  public boolean java() {
    return java.cholesky(n, onHeap, 0, n);
  }

  @Benchmark
  public int directUpper() {
    return LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'U', n, offHeap, n);
  }

  @Benchmark
  public int directLower() {
    return LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', n, offHeap, n);
  }
}
