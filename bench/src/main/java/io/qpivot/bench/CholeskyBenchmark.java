package io.qpivot.bench;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads;

import io.qpivot.internal.linalg.dense.Backends;
import org.bytedeco.javacpp.DoublePointer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The yardstick of {@link DenseKernelBenchmark#cholesky}: OpenBLAS on a matrix off the heap. */
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init")
public class CholeskyBenchmark extends Timed {
  @Param({"2000", "4000"})
  public int n;

  @Param({"1", "2"})
  public int threads;

  private double[] original;

  private DoublePointer offHeap;

  @Setup
  public void open() {
    original = KernelMatrices.dominant(n);

    offHeap = new DoublePointer(original.length);
    Backends.survey();
    blas_set_num_threads(threads);
  }

  @Setup(Level.Invocation)
  public void restore() {

    offHeap.put(original);
  }

  @TearDown
  public void close() {

    offHeap.close();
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
