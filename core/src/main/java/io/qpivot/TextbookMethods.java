package io.qpivot;

import io.qpivot.internal.convex.textbook.Enumeration;
import io.qpivot.internal.convex.textbook.ShortForm;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Verdict;

/** Runs the textbook methods on convex problems, within the sizes that they are fit for. */
final class TextbookMethods {
  private TextbookMethods() {}

  static Verdict wolfe(ScaledProblem problem, Budget budget) {
    requireAtMost("wolfe", ShortForm.LARGEST, problem.size(), "variables and rows");
    return ShortForm.solve(problem, budget);
  }

  static Verdict enumerate(ScaledProblem problem, Budget budget) {
    requireAtMost("enumerate", Enumeration.LARGEST, problem.size(), "variables and rows");
    requireAtMost(
        "enumerate",
        Enumeration.MOST_SETS,
        Enumeration.sets(problem),
        "active sets (20 one-sided limits, or 12 two-sided ones)");
    return Enumeration.solve(problem, budget);
  }

  private static void requireAtMost(String method, int most, double found, String what) {
    if (found > most) {
      throw new SolverException(
          ("the method " + method + " takes at most " + most + " " + what)
              + (", and this problem has " + TraceText.number(found) + "; use pivot or auto"));
    }
  }
}
