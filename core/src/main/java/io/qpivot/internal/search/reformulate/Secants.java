package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The least line above each concave |r|, over the range [L, U] that r = a'x - b has on the feasible
 * set. Two linear programs find that range. If it is the whole axis, there is no such line.
 */
final class Secants {
  private final double[] slopes;
  private final double[] intercepts;

  Secants(
      AbsoluteProblem problem, int[] concave, Function<Problem, Verdict> engine, Budget budget) {
    double[] targets = problem.targets();
    slopes = new double[targets.length];
    intercepts = new double[targets.length];
    int n = problem.base().variableCount();
    Problem.Builder linear = problem.base().toBuilder().hessian(Hessian.zero(n));
    for (int k : concave) {
      budget.trace("the range of " + Pieces.name(k));
      double[] term = new double[n];
      Arrays.setAll(term, j -> problem.terms().get(k, j));
      linear.costs(term).constant(-targets[k]);
      Verdict least = engine.apply(linear.sense(Sense.MINIMIZE).build());
      Verdict most = engine.apply(linear.sense(Sense.MAXIMIZE).build());
      draw(k, valueOr(least, Double.NEGATIVE_INFINITY), valueOr(most, Double.POSITIVE_INFINITY));
    }
  }

  private static double valueOr(Verdict verdict, double unknown) {
    return verdict.status() == Status.OPTIMAL ? verdict.evaluation().objective() : unknown;
  }

  private void draw(int term, double least, double most) {
    if (least >= 0 || most <= 0) {
      slopes[term] = least >= 0 ? 1 : -1;
    } else if (Double.isFinite(most - least)) {
      slopes[term] = (most + least) / (most - least);
      intercepts[term] = -2 * least * (most / (most - least));
    } else {
      slopes[term] = (Double.isFinite(least) ? 1 : 0) - (Double.isFinite(most) ? 1 : 0);
      intercepts[term] = 2 * Math.min(-least, most);
    }
  }

  /** The slope of each term's line; one that is held on a side of zero is exact. */
  double[] slopes(int[] sides) {
    return IntStream.range(0, sides.length)
        .mapToDouble(k -> sides[k] == 0 ? slopes[k] : sides[k])
        .toArray();
  }

  /** Zero where a term keeps one sign, and infinite where it has no line. */
  double[] intercepts(int[] sides) {
    return IntStream.range(0, sides.length)
        .mapToDouble(k -> sides[k] == 0 ? intercepts[k] : 0)
        .toArray();
  }
}
