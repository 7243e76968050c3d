package io.qpivot.internal.search.local;

import io.qpivot.internal.convex.pivot.PivotSolver;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Problem;

/** Solves convex problems that differ only in costs and limits, each warm from the one before. */
public final class ConvexSeries {
  private static final double TOLERANCE = 1e-9;

  private final Problem base;
  private final ScaledMatrices matrices;
  private final PivotSolver solver;

  /** Takes a problem with the matrices of the whole series. */
  public ConvexSeries(Problem base, DenseKernels kernels) {
    this.base = base;
    matrices = new ScaledMatrices(base);
    solver = new PivotSolver(new ScaledProblem(base, matrices, TOLERANCE), kernels);
  }

  /** A builder that shares the matrices. */
  public Problem.Builder next() {
    return base.toBuilder();
  }

  /** Its pivots are neither counted nor traced, but it stops when the budget is spent. */
  public Verdict solve(Problem.Builder problem, Budget budget) {
    solver.load(new ScaledProblem(problem.build(), matrices, TOLERANCE));
    return solver.solve(budget.uncounted(), true);
  }
}
