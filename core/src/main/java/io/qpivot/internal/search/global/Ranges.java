package io.qpivot.internal.search.global;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.local.ConvexSeries;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Narrows the variables' ranges: once by linear programs over the rows, and in every box by the
 * fact that a variable in no row minimises the objective along its own axis.
 */
final class Ranges {
  private final ScaledProblem problem;
  private final boolean[] inRows;

  Ranges(ScaledProblem problem) {
    this.problem = problem;
    inRows = new boolean[problem.variables()];
    for (int i = 0; i < problem.rows().rows(); i++) {
      for (int p = problem.rows().start(i); p < problem.rows().start(i + 1); p++) {
        inRows[problem.rows().columnAt(i, p)] |= problem.rows().valueAt(p) != 0;
      }
    }
  }

  /** A box that holds the feasible set, tight on the variables of the Hessian. */
  Box root(DenseKernels kernels, Budget budget) {
    int n = problem.variables();
    Box box = new Box(Arrays.copyOf(problem.lower(), n), Arrays.copyOf(problem.upper(), n));
    ConvexSeries linear = new ConvexSeries(problem, Hessian.zero(n), kernels);
    for (int j = 0; j < n; j++) {
      budget.poll();
      if (inRows[j] && problem.hessian().largestInRow(j) != 0 && box.radius(j) > 0) {
        box.lower()[j] = Math.max(box.lower()[j], least(linear, j, 1, budget));
        box.upper()[j] = Math.min(box.upper()[j], -least(linear, j, -1, budget));
        box.upper()[j] = Math.max(box.upper()[j], box.lower()[j]);
      }
    }
    return box;
  }

  private double least(ConvexSeries linear, int variable, int sign, Budget budget) {
    double[] costs = new double[problem.variables()];
    costs[variable] = sign;
    Verdict end = linear.solve(costs, budget);
    if (end.status() != Status.OPTIMAL) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] x = end.evaluation().x();
    // Where the rows pin a variable to a bound, a widened range would be a sliver to split for
    // ever.
    boolean pinned = x[variable] == (sign > 0 ? problem.upper() : problem.lower())[variable];
    return end.evaluation().objective()
        - (pinned ? 0 : Tolerances.RANGE_WIDENING * (1 + Vectors.maxAbs(x)));
  }

  /** Some global minimum has every such variable at one of its bounds. */
  boolean isTwoValued(int j) {
    return !inRows[j]
        && problem.hessian().get(j, j) <= 0
        && Double.isFinite(problem.upper()[j] - problem.lower()[j]);
  }

  /** Returns false if the box turns out to hold no global minimum. */
  boolean narrow(Box box) {
    for (int pass = 0; pass < 3; pass++) {
      if (!IntStream.range(0, problem.variables()).allMatch(j -> inRows[j] || narrow(box, j))) {
        return false;
      }
    }
    return true;
  }

  private boolean narrow(Box box, int j) {
    double least = problem.costs()[j] - Tolerances.SLOPE_ERROR * Math.abs(problem.costs()[j]);
    double most = problem.costs()[j] + Tolerances.SLOPE_ERROR * Math.abs(problem.costs()[j]);
    for (int p = problem.hessian().start(j); p < problem.hessian().start(j + 1); p++) {
      int k = problem.hessian().columnAt(j, p);
      double entry = problem.hessian().valueAt(p);
      if (k != j && entry != 0) {
        double low = entry * (entry > 0 ? box.lower()[k] : box.upper()[k]);
        double high = entry * (entry > 0 ? box.upper()[k] : box.lower()[k]);
        least += low - Tolerances.SLOPE_ERROR * Math.abs(low);
        most += high + Tolerances.SLOPE_ERROR * Math.abs(high);
      }
    }
    double diagonal = problem.hessian().get(j, j);
    double from = problem.lower()[j];
    double to = problem.upper()[j];
    if (diagonal > 0) {
      box.lower()[j] = Math.max(box.lower()[j], Math.min(to, -most / diagonal));
      box.upper()[j] = Math.min(box.upper()[j], Math.max(from, -least / diagonal));
    } else if (isTwoValued(j)) {
      // The slope midway says which end is lower.
      double midway = diagonal * (from + to) / 2;
      if (least + midway > Tolerances.SLOPE_ERROR * Math.abs(midway)) {
        box.upper()[j] = from;
      } else if (most + midway < -Tolerances.SLOPE_ERROR * Math.abs(midway)) {
        box.lower()[j] = to;
      }
    }
    return box.lower()[j] <= box.upper()[j];
  }
}
