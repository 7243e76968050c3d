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
  private final Problem base;
  private final ScaledMatrices matrices;
  private final PivotSolver solver;

  /** Takes the Hessian of the whole series. */
  public ConvexSeries(ScaledProblem problem, Hessian hessian, DenseKernels kernels) {
    int n = problem.variables();
    base =
        Problem.builder(n)
            .hessian(hessian)
            .bounds(Arrays.copyOf(problem.lower(), n), Arrays.copyOf(problem.upper(), n))
            .rows(
                Storage.wrap(problem.rows()),
                Arrays.copyOfRange(problem.lower(), n, problem.size()),
                Arrays.copyOfRange(problem.upper(), n, problem.size()))
            .build();
    matrices = new ScaledMatrices(base);
    solver = new PivotSolver(new ScaledProblem(base, matrices, Tolerances.CONVEX_STEP), kernels);
  }

  /** A builder that shares the matrices. */
  public Problem.Builder next() {
    return base.toBuilder();
  }

  /** Its pivots are neither counted nor traced, but it stops when the budget is spent. */
  public Verdict solve(Problem.Builder problem, Budget budget) {
    solver.load(new ScaledProblem(problem.build(), matrices, Tolerances.CONVEX_STEP));
    return solver.solve(budget.uncounted(), true);
  }
}
