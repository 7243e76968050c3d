package io.qpivot.bench;

import io.qpivot.Solver;
import io.qpivot.model.Problem;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The workloads of {@link SolveBenchmark} on ojAlgo with its default options, in single shots since
 * one can take many seconds. Building the model is not timed, but the allocation profiler counts
 * it. A shot fails unless its objective agrees with qpivot's.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(
    value = 1,
    jvmArgsPrepend = {"-Xmx3g", "-Dshut.up.ojAlgo=true"})
@SuppressWarnings("NullAway.Init")
public class OjAlgoBenchmark extends Timed {
  private static final double AGREEMENT = 1e-6;

  @Param({"long-only:500", "long-short:500", "polytope:100"})
  public String workload;

  private Problem problem;
  private double optimum;
  private ExpressionsBasedModel model;
  private Optimisation.Result result;

  @Setup
  public void solveWithQpivot() {
    problem = Workloads.build(workload);
    optimum = Solves.optimal(Solver.solveOnce(problem)).objective();
  }

  @Setup(Level.Iteration)
  public void buildModel() {
    model = new ExpressionsBasedModel();
    int n = problem.variableCount();
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    double[] costs = problem.costs();
    for (int j = 0; j < n; j++) {
      model.addVariable().lower(limit(lower[j])).upper(limit(upper[j])).weight(costs[j]);
    }
    Expression quadratic = model.addExpression().weight(0.5);
    for (int k = 0; k < n * n; k++) {
      quadratic.set(k / n, k % n, problem.hessian().get(k / n, k % n));
    }
    for (int i = 0; i < problem.rowCount(); i++) {
      Expression row =
          model
              .addExpression()
              .lower(limit(problem.rowLower()[i]))
              .upper(limit(problem.rowUpper()[i]));
      for (int j = 0; j < n; j++) {
        if (problem.rows().get(i, j) != 0) {
          row.set(j, problem.rows().get(i, j));
        }
      }
    }
  }

  private static @Nullable BigDecimal limit(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value) : null;
  }

  @Benchmark
  public Optimisation.Result cold() {
    result = model.minimise();
    return result;
  }

  @TearDown(Level.Iteration)
  public void compare() {
    if (!(result.getState().isFeasible()
        && Math.abs(result.getValue() - optimum) <= AGREEMENT * Math.abs(optimum))) {
      throw new IllegalStateException(
          "ojAlgo ends "
              + result.getState()
              + " at "
              + result.getValue()
              + ", qpivot at "
              + optimum);
    }
  }
}
