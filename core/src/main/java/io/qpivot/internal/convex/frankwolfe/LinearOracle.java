package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;

/** Minimises linear functions over one feasible set. */
interface LinearOracle {
  /**
   * Writes a minimiser, and returns OPTIMAL; or a feasible point and a ray that descends from it,
   * and returns RAY. After any other ending neither array means anything.
   *
   * @param noise a slope this small may be taken for zero
   */
  Ending minimise(double[] costs, double noise, double[] vertex, double[] ray, Budget budget);

  /** A closed form where the problem has one, and otherwise the simplex method. */
  static LinearOracle of(ScaledProblem problem) {
    if (problem.size() == problem.variables()) {
      return ofBounds(problem.lower(), problem.upper());
    }
    BudgetOracle budget = BudgetOracle.recognise(problem);
    return budget != null ? budget : new SimplexOracle(problem);
  }

  /** Each variable goes to the bound that its cost prefers. */
  private static LinearOracle ofBounds(double[] lower, double[] upper) {
    return (costs, noise, vertex, ray, budget) -> {
      boolean open = false;
      for (int j = 0; j < vertex.length; j++) {
        double bound = costs[j] < 0 ? upper[j] : lower[j];
        boolean finite = Double.isFinite(bound);
        vertex[j] = finite ? bound : Math.max(lower[j], Math.min(upper[j], 0));
        ray[j] = finite || Math.abs(costs[j]) <= noise ? 0 : -costs[j];
        open |= ray[j] != 0;
      }
      return open ? Ending.RAY : Ending.OPTIMAL;
    };
  }
}
