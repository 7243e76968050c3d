package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.convex.simplex.Simplex;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import org.jspecify.annotations.Nullable;

/** The oracle of any rows and bounds: the simplex method, from the basis of the last answer. */
final class SimplexOracle implements LinearOracle {
  private final Simplex simplex;
  private final double[] allCosts;

  SimplexOracle(ScaledProblem problem) {
    simplex = new Simplex(problem);
    allCosts = new double[problem.size()];
  }

  @Override
  public Ending minimise(
      double[] costs, double noise, double[] vertex, double[] ray, Budget budget) {
    System.arraycopy(costs, 0, allCosts, 0, vertex.length);
    Ending ending = simplex.minimise(allCosts, noise, budget);
    System.arraycopy(simplex.values(), 0, vertex, 0, vertex.length);
    System.arraycopy(simplex.ray(), 0, ray, 0, vertex.length);
    return ending;
  }

  /** The proof after an ending in a conflict. */
  @Nullable Verdict conflict() {
    return simplex.conflict();
  }
}
