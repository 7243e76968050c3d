package io.qpivot.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints whole solves beside ojAlgo's, a row as each is done. Arguments name the workloads. */
public final class SolveTable {
  private static final List<String> WORKLOADS =
      List.of(
          "long-only:50",
          "long-only:500",
          "long-only:2000",
          "long-short:500",
          "long-short:2000",
          "polytope:100",
          "polytope:1000");
  private static final String ROW = "%-16s %10s %10s %10s %12s %12s %15s%n";

  /** Up to this size ojAlgo is quick enough to be warmed up first. */
  private static final int SMALL = 100;

  private SolveTable() {}

  public static void main(String[] arguments) {
    System.out.printf(
        ROW,
        "workload",
        "cold ms",
        "warm ms",
        "ojAlgo ms",
        "cold bytes",
        "warm bytes",
        "ojAlgo bytes*");
    for (String workload : arguments.length > 0 ? List.of(arguments) : WORKLOADS) {
      boolean small = Workloads.build(workload).variableCount() <= SMALL;
      Cells cold = run(options("SolveBenchmark.cold", workload));
      Cells warm = run(options("SolveBenchmark.warm", workload));
      Cells peer =
          run(
              options("OjAlgoBenchmark.cold", workload)
                  .warmupIterations(small ? 20 : 0)
                  .measurementIterations(small ? 5 : 1));
      System.out.printf(
          ROW, workload, cold.time, warm.time, peer.time, cold.bytes, warm.bytes, peer.bytes);
    }
    System.out.println(
        "* With the building of its model, which its time leaves out. Where ojAlgo has a time,");
    System.out.println("  its objective agrees with qpivot's to six digits.");
  }

  private record Cells(String time, String bytes) {}

  private static ChainedOptionsBuilder options(String benchmark, String workload) {
    return new OptionsBuilder()
        .include(benchmark)
        .param("workload", workload)
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static Cells run(ChainedOptionsBuilder options) {
    try {
      RunResult run = new Runner(options.build()).runSingle();
      Result<?> bytes = run.getSecondaryResults().get("gc.alloc.rate.norm");
      return new Cells(
          String.format(Locale.ROOT, "%,.3f", run.getPrimaryResult().getScore()),
          bytes == null ? "unknown" : String.format(Locale.ROOT, "%,.0f", bytes.getScore()));
    } catch (RunnerException failure) {
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      System.err.println(cause + " " + Arrays.toString(cause.getSuppressed()));
      return new Cells("failed", "");
    }
  }
}
