package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.convex.simplex.LinearOracle;
import io.qpivot.internal.convex.simplex.Simplex;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import java.util.Arrays;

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
    oracle = choose(problem);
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

  /** Whether the last costs were so uneven that the simplex method may have lost the small ones. */
  public boolean mayOverlookACost() {
    double small = Tolerances.UNEVEN_COSTS * Vectors.maxAbs(scaledCosts);
    return oracle instanceof Simplex
        && Arrays.stream(scaledCosts).anyMatch(cost -> cost != 0 && Math.abs(cost) < small);
  }

  /** A closed form where the problem has one, and otherwise the simplex method. */
  static LinearOracle choose(ScaledProblem problem) {
    if (problem.size() == problem.variables()) {
      return ofBounds(problem.lower(), problem.upper());
    }
    BudgetOracle budget = BudgetOracle.recognise(problem);
    return budget != null ? budget : new Simplex(problem);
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
