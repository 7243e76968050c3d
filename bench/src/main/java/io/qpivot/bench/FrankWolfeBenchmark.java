package io.qpivot.bench;

import com.sun.management.ThreadMXBean;
import io.qpivot.FrankWolfe;
import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.support.Scratch;
import io.qpivot.model.Problem;
import io.qpivot.result.Progress;
import io.qpivot.result.Status;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Cold Frank-Wolfe solves on one thread in a heap of 1 GiB, beside the pivoting method's. */
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(
    value = 1,
    jvmArgsPrepend = {Timed.VECTOR_API, "-Xmx1g"})
@SuppressWarnings("NullAway.Init")
public class FrankWolfeBenchmark extends Timed {
  private static final String MANY_ASSETS = "factor-model:100000";

  /** Totals the Frank-Wolfe steps, and the bytes allocated from each solve's first to its last. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Meter {
    public long iterations;
    public long bytesInIterations;
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private long last;

    @Setup(Level.Iteration)
    public void clear() {
      iterations = 0;
      bytesInIterations = 0;
    }

    private void read(Progress progress) {
      if (!progress.stage().equals("Frank-Wolfe")) {
        return;
      }
      long now = threads.getCurrentThreadAllocatedBytes();
      bytesInIterations += progress.iterations() == 1 ? 0 : now - last;
      iterations++;
      last = now;
    }
  }

  /** A problem for the solver, which finishes exactly. */
  @State(Scope.Thread)
  public static class Exact {
    @Param({"long-only:2000", MANY_ASSETS})
    public String workload;

    @Param({"PIVOT", "FRANK_WOLFE"})
    public Method method;

    private Problem problem;
    private Solver solver;
    private Meter meter;

    @Setup
    public void build() {
      problem = Workloads.build(workload);
      Settings settings = Settings.defaults().withThreads(1).withMethod(method);
      solver = new Solver(settings.withProgressListener(progress -> meter.read(progress)));
    }

    @TearDown
    public void close() {
      solver.close();
    }
  }

  /** The factor model as an operator and an oracle, so that nothing is pivoted. */
  @State(Scope.Thread)
  public static class OperatorOnly {
    private final Problem problem = Workloads.build(MANY_ASSETS);
    private final SymmetricMatrix covariance = Storage.of(problem.hessian());
    private final Scratch scratch = new Scratch();
    private final FrankWolfe.Oracle oracle = FrankWolfe.Oracle.of(problem);
    private Meter meter;
    private final FrankWolfe method =
        new FrankWolfe(
            Settings.defaults()
                .withTolerance(1e-6)
                .withProgressListener(progress -> meter.read(progress)));
  }

  @Benchmark
  public Solution exact(Exact state, Meter meter) {
    state.meter = meter;
    state.solver.reset();
    return Solves.optimal(state.solver.solve(state.problem));
  }

  @Benchmark
  @Warmup(iterations = 2, time = 1)
  @Measurement(iterations = 2, time = 1)
  public FrankWolfe.Result operatorOnly(OperatorOnly state, Meter meter) {
    state.meter = meter;
    FrankWolfe.Result result =
        state.method.minimizeConvex(
            (x, product) -> state.covariance.multiply(x, product, state.scratch),
            state.problem.costs(),
            state.oracle);
    if (result.status() != Status.OPTIMAL) {
      throw new IllegalStateException(result.toString());
    }
    return result;
  }
}
