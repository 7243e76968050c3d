package io.qpivot.bench;

import io.qpivot.Backend;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.model.Problem;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Whole verified solves under {@code auto}, with a GPU and without, on all cores. The size at which
 * the GPU starts to win is the right CUDA threshold for the machine.
 */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@Fork(
    value = 1,
    jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-Xmx8g"})
@SuppressWarnings("NullAway.Init")
public class CudaBenchmark {
  @Param({"long-short:1000", "long-short:2000", "long-short:4000", "long-short:8000"})
  public String workload;

  @Param({"false", "true"})
  public boolean gpu;

  private Problem original;
  private Problem changed;
  private Solver solver;
  private boolean atChanged;

  @Setup
  public void build() {
    original = Workloads.build(workload);
    changed = original.toBuilder().costs(Workloads.changed(original.costs(), 1)).build();
    if (gpu) {
      // Fails with the reason, where auto would time the CPU under the GPU's name.
      new Solver(Settings.defaults().withBackend(Backend.CUDA)).close();
    }
    solver = new Solver(Settings.defaults().withCudaThreshold(gpu ? 1 : Integer.MAX_VALUE));
  }

  /** Includes the upload of the Hessian. */
  @Benchmark
  public Solution cold() {
    solver.reset();
    return solve(original);
  }

  /** After the costs change by 1 %. */
  @Benchmark
  public Solution warm() {
    atChanged = !atChanged;
    return solve(atChanged ? changed : original);
  }

  private Solution solve(Problem problem) {
    Solution solution = SolveBenchmark.optimal(solver.solve(problem));
    if (gpu && !solution.backend().equals("cuda")) {
      throw new IllegalStateException(solver.fallbackReason().orElse("the GPU was not used"));
    }
    return solution;
  }

  @TearDown
  public void close() {
    solver.close();
  }
}
