package io.qpivot.bench;

import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Whole verified solves on one thread: from nothing, and after the costs change by 1 %. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init")
public class SolveBenchmark {
  @Param({"long-only:500", "long-short:500", "polytope:100"})
  public String workload;

  private final Problem[] problems = new Problem[Workloads.CHANGES];
  private Solver solver;
  private int step;

  @Setup
  public void build() {
    Problem base = Workloads.build(workload);
    Arrays.setAll(
        problems, k -> base.toBuilder().costs(Workloads.changed(base.costs(), k)).build());
    solver = new Solver(Settings.defaults().withThreads(1));
  }

  @Benchmark
  public Solution cold() {
    solver.reset();
    return optimal(solver.solve(problems[0]));
  }

  @Benchmark
  public Solution warm() {
    step = (step + 1) % problems.length;
    return optimal(solver.solve(problems[step]));
  }

  static Solution optimal(Solution solution) {
    if (solution.status() != Status.OPTIMAL) {
      throw new IllegalStateException(solution.toString());
    }
    return solution;
  }

  @TearDown
  public void close() {
    solver.close();
  }
}
