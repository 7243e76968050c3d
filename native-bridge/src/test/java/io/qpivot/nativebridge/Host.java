package io.qpivot.nativebridge;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.kernel.DenseKernels;
import org.jblas.NativeBlas;
import org.jblas.util.Logger;

/** A program that embeds the back ends, for {@link HostProcessTest} to run in a JVM of its own. */
public final class Host {
  private Host() {}

  /** Prints which back end factors a matrix before and after the survey, and the survey. */
  public static void main(String[] arguments) {
    if (Boolean.getBoolean("jblasFirst")) {
      // OpenBLAS brings the libgfortran that jblas needs, without making its own symbols global.
      Backends.open("openblas", 1).close();
      Logger.getLogger().setLevel(Logger.ERROR);
      NativeBlas.dpotrf('U', 1, new double[] {1}, 0, 1);
    }
    System.out.println("before " + factor());
    Thread.currentThread().interrupt();
    for (Backends.Report report : Backends.survey()) {
      System.out.println(report.name() + (report.live() ? " live: " : " down: ") + report.detail());
    }
    System.out.println("after " + factor() + ", interrupted " + Thread.interrupted());
  }

  private static String factor() {
    int n = 500;
    double[] a = new double[n * n];
    for (int j = 0; j < n; j++) {
      a[j * n + j] = 4;
    }
    try (DenseKernels kernels = Backends.open("auto", 1)) {
      return kernels.cholesky(n, a, 0, n) && a[n * n - 1] == 2 ? kernels.name() : "wrong";
    }
  }
}
