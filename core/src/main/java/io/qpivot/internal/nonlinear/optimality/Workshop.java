package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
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
    if (solution.status() == Status.LIMIT_REACHED) {
      budget.poll();
    }
    boolean usable =
        solution.status() == Status.OPTIMAL
            || (solution.status() == Status.INACCURATE
                && solution.residuals().largest() < Tolerances.USABLE_SUBPROBLEM);
    return usable ? solution : null;
  }

  /** Whether the first-order conditions hold. */
  public boolean accepts(Candidate candidate) {
    return candidate.meets(tolerance);
  }

  /** The ending for a reason, unless the solve was told to stop. */
  public Ending end(Candidate candidate, Reason reason) {
    return new Ending(candidate, budget.stopReason() == null ? reason : Reason.STOPPED);
  }

  /** Counts and traces an iteration, unless the solve must stop. */
  public boolean allowsStep(String stage, Candidate candidate) {
    if (budget.isTracing()) {
      String objective = TraceText.number(candidate.point().objective().value());
      String residual = TraceText.number(candidate.residuals().largest());
      String head = stage + " " + budget.iterations() + ": objective " + objective;
      budget.trace(
          head + ", residual " + residual + ", x = " + TraceText.vector(candidate.point().x()));
    }
    return budget.allowsStep(stage, candidate.residuals().largest());
  }
}
