package io.qpivot.bench;

import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.TearDown;

/** Whole verified solves of a workload: from nothing, and after the costs change by 1 %. */
@SuppressWarnings("NullAway.Init")
public abstract class Solves extends Timed {
  private final Problem[] problems = new Problem[Workloads.CHANGES];
  Solver solver;
  private int step;

  final void open(String workload, Settings settings) {
    Problem base = Workloads.build(workload);
    Arrays.setAll(
        problems, k -> base.toBuilder().costs(Workloads.changed(base.costs(), k)).build());
    solver = new Solver(settings);
  }

  @Benchmark
  public Solution cold() {
    solver.reset();
    return solve(problems[0]);
  }

  @Benchmark
  public Solution warm() {
    step = (step + 1) % problems.length;
    return solve(problems[step]);
  }

  Solution solve(Problem problem) {
    return optimal(solver.solve(problem));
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
