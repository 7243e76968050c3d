package io.qpivot.bench;

import io.qpivot.Backend;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.result.Status;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Solves problems with planted optima on four threads, in ten rounds, and prints the memory in use
 * after each. Solvers are opened and closed throughout, on each CPU back end in turn. It exits with
 * 1 after a wrong answer, or if memory or threads grow in the second half.
 */
public final class Soak {
  private static final int THREADS = 4;
  private static final int ROUNDS = 10;
  private static final int SOLVES_PER_SOLVER = 25;
  private static final int SOLVES_PER_HESSIAN = 5;
  private static final double MIB = 1 << 20;

  /** The heap after a collection and the resident memory, in MiB, and the live Java threads. */
  private record Usage(double heap, double resident, int threads) {
    boolean isFlatSince(Usage before) {
      return heap <= before.heap + 1
          && !(resident > 1.05 * before.resident)
          && threads <= before.threads;
    }
  }

  private Soak() {}

  /** Takes the number of solves, by default 100,000, and then the back ends. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, ExecutionException {
    int solves = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
    List<Backend> backends =
        arguments.length > 1
            ? Arrays.stream(arguments, 1, arguments.length)
                .map(name -> Backend.valueOf(name.toUpperCase(Locale.ROOT)))
                .toList()
            : List.of(Backend.AUTO, Backend.JAVA, Backend.JBLAS, Backend.OPENBLAS);
    int share = Math.max(1, solves / (ROUNDS * THREADS));
    List<Usage> usages = new ArrayList<>();
    int wrong = 0;
    System.out.println("  Solves  Wrong  Heap MiB  Resident MiB  Threads");
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (int round = 1; round <= ROUNDS; round++) {
        List<Callable<Integer>> shares = new ArrayList<>();
        for (int thread = 0; thread < THREADS; thread++) {
          Random random = new Random(round * THREADS + thread);
          shares.add(() -> countWrong(share, backends, random));
        }
        for (Future<Integer> count : pool.invokeAll(shares)) {
          wrong += count.get();
        }
        Usage now = measure();
        usages.add(now);
        System.out.printf(
            "%8d %6d %9.2f %13.1f %8d%n",
            round * THREADS * share, wrong, now.heap, now.resident, now.threads);
      }
    } finally {
      pool.shutdownNow();
    }
    boolean flat = usages.get(ROUNDS - 1).isFlatSince(usages.get(ROUNDS / 2 - 1));
    System.out.println(
        wrong + " wrong answers; memory and threads " + (flat ? "are flat" : "grow"));
    System.exit(wrong == 0 && flat ? 0 : 1);
  }

  private static int countWrong(int solves, List<Backend> backends, Random random) {
    int wrong = 0;
    for (int done = 0; done < solves; done += SOLVES_PER_SOLVER) {
      Backend backend = backends.get(done / SOLVES_PER_SOLVER % backends.size());
      try (Solver solver = new Solver(Settings.defaults().withBackend(backend))) {
        PlantedFamily family = new PlantedFamily(random);
        for (int k = 1; k <= Math.min(SOLVES_PER_SOLVER, solves - done); k++) {
          PlantedFamily.Member planted = family.next();
          Solution solution = solver.solve(planted.problem());
          if (solution.status() != Status.OPTIMAL || !planted.isSolvedBy(solution.x())) {
            System.out.println("wrong on " + backend + ": " + solution);
            wrong++;
          }
          family = k % SOLVES_PER_HESSIAN == 0 ? new PlantedFamily(random) : family;
        }
      }
    }
    return wrong;
  }

  private static Usage measure() throws IOException {
    double heap = Growth.heapInUse() / MIB;
    return new Usage(heap, resident(), ManagementFactory.getThreadMXBean().getThreadCount());
  }

  /** NaN outside Linux. */
  private static double resident() throws IOException {
    Path status = Path.of("/proc/self/status");
    for (String line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
      if (line.startsWith("VmRSS:")) {
        return Double.parseDouble(line.replaceAll("\\D", "")) / 1024;
      }
    }
    return Double.NaN;
  }
}
