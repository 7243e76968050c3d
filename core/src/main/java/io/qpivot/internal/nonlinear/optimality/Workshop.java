package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.portfolio.Outcome;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.smooth.Reason;
import io.qpivot.internal.verify.smooth.SmoothVerdict;
import io.qpivot.internal.verify.smooth.Subproblems;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Problem;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * What the methods share during one solve.
 *
 * @param solver solves the quadratic subproblems, each warm from the one before
 */
public record Workshop(Solver solver, DenseKernels kernels, Budget budget, double tolerance)
    implements Subproblems {
  /** Solves a subproblem; null unless its point and multipliers are good enough for a step. */
  public @Nullable Solution solve(Problem subproblem) {
    Solution solution = solver.solve(subproblem);
    if (solution.status() == Status.LIMIT_REACHED) {
      budget.poll();
    }
    Residuals normwise =
        Access.borrow(Solution.class, Verdict.class).apply(solution).evaluation().floor();
    boolean usable =
        solution.status() == Status.OPTIMAL
            || (solution.status() == Status.INACCURATE
                && normwise.largest() < Tolerances.USABLE_SUBPROBLEM);
    return usable ? solution : null;
  }

  /** Whether the first-order conditions hold. */
  public boolean accepts(Candidate candidate) {
    return candidate.meets(tolerance);
  }

  @Override
  public Outcome decide(Problem problem) {
    Solution solution = solver.solve(problem);
    return new Outcome(solution.status(), solution.infeasibilityCertificate(), solution.ray());
  }

  /** A verdict, unless the solve was told to stop before its searches had ended. */
  public SmoothVerdict end(SmoothVerdict verdict) {
    return budget.stopReason() == null ? verdict : verdict.doubtedBecause(Reason.STOPPED);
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
