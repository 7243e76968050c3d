package io.qpivot.bench;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.kernel.DenseKernels;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The cubic kernels of each back end on n by n operands, copies to native memory included. They
 * take n^3/3, n^3, n^3 and 2n^3 operations.
 */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init")
public class DenseKernelBenchmark extends Timed {
  @Param({"java", "jblas", "openblas", "auto"})
  public String backend;

  @Param({"50", "500", "2000"})
  public int n;

  @Param("1")
  public int threads;

  private DenseKernels kernels;
  private double[] dominant;
  private double[] general;
  private double[] result;

  /** Loads the native libraries first, so that {@code auto} routes by size alone. */
  @Setup
  public void open() {
    Backends.survey();
    kernels = Backends.open(backend, threads);
    dominant = KernelMatrices.dominant(n);
    general = KernelMatrices.random(n * n);
    result = new double[n * n];
  }

  @TearDown
  public void close() {
    kernels.close();
  }

  /** The copy that {@link #cholesky} and {@link #solveTransposed} start with; subtract it. */
  @Benchmark
  public void restore() {
    System.arraycopy(dominant, 0, result, 0, result.length);
  }

  @Benchmark
  public boolean cholesky() {
    restore();
    return kernels.cholesky(n, result, 0, n);
  }

  @Benchmark
  public void solveTransposed() {
    restore();
    kernels.solveTransposed(n, n, dominant, 0, n, result, 0, n);
  }

  @Benchmark
  public void addGram() {
    kernels.addGram(n, n, 1, general, 0, n, result, 0, n);
  }

  @Benchmark
  public void addProduct() {
    kernels.addProduct(false, n, n, n, 1, general, 0, n, dominant, 0, n, result, 0, n);
  }
}
