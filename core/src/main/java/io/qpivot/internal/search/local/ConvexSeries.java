package io.qpivot.internal.search.local;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.convex.pivot.PivotSolver;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import java.util.Arrays;

/** Minimises convex objectives over a scaled feasible set, each warm from the one before. */
public final class ConvexSeries {
  private final Problem.Builder next;
  private final ScaledMatrices matrices;
  private final PivotSolver solver;

  /** Takes the Hessian of the whole series. */
  public ConvexSeries(ScaledProblem problem, Hessian hessian, DenseKernels kernels) {
    int n = problem.variables();
    next =
        Problem.builder(n)
            .hessian(hessian)
            .bounds(Arrays.copyOf(problem.lower(), n), Arrays.copyOf(problem.upper(), n))
            .rows(
                Storage.wrap(problem.rows()),
                Arrays.copyOfRange(problem.lower(), n, problem.size()),
                Arrays.copyOfRange(problem.upper(), n, problem.size()));
    Problem base = next.build();
    matrices = new ScaledMatrices(base);
    solver = new PivotSolver(new ScaledProblem(base, matrices, Tolerances.CONVEX_STEP), kernels);
  }

  /** Sets the variables' bounds for the solves that follow. */
  public void bound(double[] lower, double[] upper) {
    next.bounds(lower, upper);
  }

  /** Its pivots are neither counted nor traced, but it stops when the budget is spent. */
  public Verdict solve(double[] costs, Budget budget) {
    solver.load(new ScaledProblem(next.costs(costs).build(), matrices, Tolerances.CONVEX_STEP));
    return solver.solve(budget.uncounted(), true);
  }
}
