package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;

/** The built-in oracle of a problem's rows and bounds, in the user's units. */
public final class ProblemOracle {
  private final ScaledProblem problem;
  private final LinearOracle oracle;
  private final boolean crossed;
  private final double[] scaledCosts;
  private final double[] ray;
  private Budget unlimited = Budget.unlimited();

  /** Ignores the problem's objective. */
  public ProblemOracle(Problem limits) {
    int variables = limits.variableCount();
    Problem linear = limits.toBuilder().hessian(Hessian.zero(variables)).build();
    problem = new ScaledProblem(linear, new ScaledMatrices(linear), Tolerances.ZERO_ORACLE_COST);
    oracle = LinearOracle.of(problem);
    crossed = problem.verifier().judgeLimits() != null;
    scaledCosts = new double[variables];
    ray = new double[variables];
  }

  /** Writes a minimiser if the ending is OPTIMAL. */
  public Ending minimise(double[] costs, double[] point) {
    if (costs.length != ray.length || point.length != ray.length) {
      throw new IllegalArgumentException(
          "the oracle has " + ray.length + " variables, but was given " + costs.length + " costs");
    }
    if (crossed) {
      return Ending.CONFLICT;
    }
    for (int j = 0; j < costs.length; j++) {
      scaledCosts[j] = costs[j] * problem.unit(j);
    }

    double noise = Tolerances.shareOf(Tolerances.ZERO_ORACLE_COST, Vectors.maxAbs(scaledCosts));
    Ending ending = oracle.minimise(scaledCosts, noise, point, ray, unlimited);
    for (int j = 0; j < point.length; j++) {
      point[j] *= problem.unit(j);
    }
    // A budget remembers an interruption, which must not stop later calls.
    unlimited = ending == Ending.STOPPED ? Budget.unlimited() : unlimited;
    return ending;
  }
}
