package io.qpivot.internal.convex.frankwolfe;

import static io.qpivot.internal.support.TraceText.number;
import static io.qpivot.internal.support.TraceText.vector;

import io.qpivot.internal.convex.frankwolfe.Descent.Move;
import io.qpivot.internal.support.Budget;
import java.util.function.UnaryOperator;

/**
 * Traces the steps in the columns of Martos's table, in the user's units.
 *
 * @param unscale turns a point or a direction into the user's
 * @param weight the method's objective is the user's, without its constant, times this
 */
record Narrator(UnaryOperator<double[]> unscale, double weight, double constant) {
  /** Reports a step whose line has been searched, before it is taken. */
  void step(Descent descent, Move move, Budget budget) {
    if (budget.isTracing()) {
      Iterate iterate = descent.iterate;
      String line =
          move == Move.BETWEEN_VERTICES
              ? "pairwise along " + vector(unscale.apply(iterate.direction))
              : (move == Move.ALONG_RAY ? "ray = " : "s = ")
                  + vector(unscale.apply(descent.target()));
      // Alpha is the rate of descent at the start, and beta the rate of ascent at a step of 1.
      String beta = ", beta = " + rate(iterate.slope + iterate.curvature);
      report(iterate, line + ", alpha = " + rate(-iterate.slope) + beta, budget);
    }
  }

  /** Reports the point at which the steps end. */
  void end(Descent descent, Budget budget) {
    if (budget.isTracing()) {
      boolean noise = Math.abs(descent.gap()) <= Tolerances.ZERO_GAP * descent.size();
      report(descent.iterate, "alpha = " + rate(noise ? 0 : descent.gap()), budget);
    }
  }

  private String rate(double scaled) {
    return number(scaled / Math.abs(weight));
  }

  private void report(Iterate iterate, String step, Budget budget) {
    String objective = number(iterate.objective() / weight + constant);
    budget.trace("x = " + vector(unscale.apply(iterate.x)) + ", " + step + ", f = " + objective);
  }
}
