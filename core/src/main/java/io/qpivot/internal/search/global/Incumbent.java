package io.qpivot.internal.search.global;

import io.qpivot.internal.prepare.scale.IndefiniteProblem;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.result.Status;

/** The best KKT point so far, or a proof that there is no optimum. Values are scaled. */
final class Incumbent {
  private final IndefiniteProblem problem;
  private final LocalSolver local;
  private final double tolerance;
  private final Budget budget;
  private Verdict verdict;
  private double value = Double.POSITIVE_INFINITY;

  Incumbent(IndefiniteProblem problem, LocalSolver local, double tolerance, Budget budget) {
    this.problem = problem;
    this.local = local;
    this.tolerance = tolerance;
    this.budget = budget;
    verdict = local.solveFrom(new double[problem.variables], budget);
    offer(verdict);
  }

  Verdict verdict() {
    return verdict;
  }

  double value() {
    return value;
  }

  boolean provesNoOptimum() {
    return verdict.status() == Status.INFEASIBLE || verdict.status() == Status.UNBOUNDED;
  }

  void descendFrom(double[] x) {
    offer(local.solveBelow(x, value, budget.uncounted()));
  }

  void offer(Verdict found) {
    double there = problem.valueAt(problem.fromUser(found.evaluation().x()));
    if (found.status() == Status.UNBOUNDED) {
      verdict = found;
    } else if (!provesNoOptimum() && found.residuals().largest() <= tolerance && there < value) {
      verdict = found;
      value = there;
      if (budget.isTracing()) {
        budget.trace("best point: f = " + TraceText.number(problem.toUser(value)));
      }
    }
  }
}
