package io.qpivot.internal.search.global;

import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.search.tree.Incumbent;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.result.Status;

/** The local searches that supply a global one with KKT points. Values are scaled. */
record Descents(LocalSolver local, Incumbent<Verdict> best, Budget budget) {
  void from(double[] x) {
    offer(local.solveBelow(x, best.value(), budget.uncounted()));
  }

  void offer(Verdict found) {
    ScaledProblem problem = local.problem;
    double before = best.value();
    if (found.status() == Status.UNBOUNDED) {
      best.refute(found);
    } else if (found.residuals().largest() <= problem.verifier().tolerance()) {
      best.offer(found, problem.valueAt(problem.fromUser(found.evaluation().x())));
    }
    if (best.value() < before && budget.isTracing()) {
      budget.trace("best point: f = " + TraceText.number(problem.toUser(best.value())));
    }
  }
}
