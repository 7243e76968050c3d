package io.qpivot.bench;

import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.model.Problem;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Prints how the time and the heap of a cold solve grow with the size of a dense problem. */
public final class Growth {
  private static final int SOLVES = 5;
  private static final long WARM_UP_NANOS = 3_000_000_000L;

  private Growth() {}

  public static void main(String[] arguments) {
    System.out.printf("%-16s %10s %10s%n", "workload", "ms", "heap MiB");
    for (String family : List.of("long-only", "long-short", "polytope")) {
      Problem small = Workloads.build(family + ":500");
      for (long end = System.nanoTime() + WARM_UP_NANOS; System.nanoTime() < end; ) {
        Solver.solveOnce(small);
      }
      for (int n : new int[] {500, 1000, 2000, 5000}) {
        measure(family + ":" + n);
      }
    }
  }

  private static void measure(String workload) {
    long before = heapInUse();
    Problem problem = Workloads.build(workload);
    try (Solver solver = new Solver()) {
      double[] seconds = new double[SOLVES];
      String status = "";
      for (int run = 0; run < SOLVES; run++) {
        solver.reset();
        Solution solution = solver.solve(problem);
        seconds[run] = solution.seconds();
        status = solution.status() + " on " + solution.backend();
      }
      Arrays.sort(seconds);
      long held = (heapInUse() - before) >> 20;
      System.out.printf(
          Locale.ROOT,
          "%-16s %10.1f %10d  %s%n",
          workload,
          seconds[SOLVES / 2] * 1e3,
          held,
          status);
    } finally {
      Reference.reachabilityFence(problem);
    }
  }

  static long heapInUse() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }
}
