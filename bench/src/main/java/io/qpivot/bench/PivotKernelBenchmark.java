package io.qpivot.bench;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The kernels of one pivot. A product reads 8n^2 bytes and a triangular solve half that; {@link
 * #copyMatrix} reads as much and writes it too, as a yardstick of memory bandwidth.
 */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init")
public class PivotKernelBenchmark extends Timed {
  @Param({"10", "50", "500", "4000"})
  public int n;

  private double[] matrix;
  private double[] copy;
  private double[] x;
  private double[] y;

  @Setup
  public void fill() {
    matrix = KernelMatrices.dominant(n);
    copy = new double[n * n];
    x = KernelMatrices.random(n);
    y = x.clone();
  }

  @Benchmark
  public void copyMatrix() {
    System.arraycopy(matrix, 0, copy, 0, copy.length);
  }

  @Benchmark
  public double dot() {
    return Vectors.dot(n, x, 0, y, 0);
  }

  @Benchmark
  public void addScaled() {
    Vectors.addScaled(n, 0.5, x, 0, y, 0);
  }

  @Benchmark
  public void rotate() {
    Vectors.rotate(n, 0.6, 0.8, x, 0, y, 0);
  }

  @Benchmark
  public double maxAbsProduct() {
    return Vectors.maxAbsProduct(n, x, 0, y, 0);
  }

  @Benchmark
  public void addColumns() {
    Vectors.addColumns(n, n, matrix, 0, n, x, 0, y, 0);
  }

  @Benchmark
  public void dotColumns() {
    Vectors.dotColumns(n, n, matrix, 0, n, x, 0, y, 0);
  }

  @Benchmark
  public void solveUpper() {
    System.arraycopy(x, 0, y, 0, n);
    Vectors.solveUpper(n, matrix, 0, n, y, 0);
  }

  @Benchmark
  public void solveUpperTransposed() {
    System.arraycopy(x, 0, y, 0, n);
    Vectors.solveUpperTransposed(n, matrix, 0, n, y, 0);
  }
}
