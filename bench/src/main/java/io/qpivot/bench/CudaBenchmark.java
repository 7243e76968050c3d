package io.qpivot.bench;

import io.qpivot.Backend;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.model.Problem;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Whole verified solves under {@code auto}, with a GPU and without, on all cores. A cold one
 * includes the upload of the Hessian. The size at which the GPU starts to win is the right CUDA
 * threshold for the machine.
 */
@Fork(
    value = 1,
    jvmArgsPrepend = {Timed.VECTOR_API, "-Xmx8g"})
@Warmup(iterations = 5, time = 10)
@Measurement(iterations = 5, time = 10)
@SuppressWarnings("NullAway.Init")
public class CudaBenchmark extends Solves {
  @Param({"long-short:1000", "long-short:2000", "long-short:4000", "long-short:8000"})
  public String workload;

  @Param({"false", "true"})
  public boolean gpu;

  @Setup
  public void build() {

    if (gpu) {
      // Fails with the reason, where auto would time the CPU under the GPU's name.
      new Solver(Settings.defaults().withBackend(Backend.CUDA)).close();
    }
    open(workload, Settings.defaults().withCudaThreshold(gpu ? 1 : Integer.MAX_VALUE));
  }

  @Override
  Solution solve(Problem problem) {
    Solution solution = super.solve(problem);
    if (gpu && !solution.backend().equals("cuda")) {
      throw new IllegalStateException(solver.fallbackReason().orElse("the GPU was not used"));
    }
    return solution;
  }
}
