package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * What the methods share during one solve.
 *
 * @param solver solves the quadratic subproblems, each warm from the one before
 */
public record Workshop(Solver solver, DenseKernels kernels, Budget budget, double tolerance) {
  /** Solves a subproblem; null unless its point and multipliers are good enough for a step. */
  public @Nullable Solution solve(Problem subproblem) {
    Solution solution = solver.solve(subproblem);
    boolean usable =
        solution.status() == Status.OPTIMAL
            || (solution.status() == Status.INACCURATE && solution.residuals().largest() < 1e-6);
    return usable ? solution : null;
  }

  /** Counts and traces an iteration, unless the solve must stop. */
  public boolean allowsStep(String stage, Candidate candidate) {
    if (budget.isTracing()) {
      budget.trace(stage + " " + budget.iterations() + ": " + candidate.describe());
    }
    return budget.allowsStep(stage, candidate.residuals().largest());
  }
}
