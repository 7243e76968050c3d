package io.qpivot;

import io.qpivot.internal.convex.frankwolfe.ProblemOracle;
import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;

/** The oracle of a problem's rows and bounds. */
final class OracleOfLimits implements FrankWolfe.Oracle {
  private final Problem linear;
  private final ProblemOracle quick;

  OracleOfLimits(Problem limits) {
    linear =
        limits.toBuilder()
            .sense(Sense.MINIMIZE)
            .hessian(Hessian.zero(limits.variableCount()))
            .build();
    quick = new ProblemOracle(limits);
  }

  @Override
  public void minimize(double[] costs, double[] point) {
    Ending ending = quick.minimise(costs, point);
    if (ending != Ending.OPTIMAL) {
      throw new SolverException(
          switch (ending) {
            case CONFLICT -> "no point meets all the oracle's limits";
            case RAY -> "the oracle's set is unbounded; give its variables finite bounds";
            case STOPPED -> "the oracle was interrupted";
            default -> "rounding errors kept the oracle from an answer";
          });
    }
  }

  /** The simplex method overlooks costs far below the largest, so those take a verified solve. */
  void minimizeWithProof(double[] costs, double[] point) {
    minimize(costs, point);
    if (quick.mayOverlookACost()) {
      Solution proven = Solver.solveOnce(linear.toBuilder().costs(costs).build());
      if (proven.status() == Status.OPTIMAL) {
        System.arraycopy(proven.x(), 0, point, 0, point.length);
      }
    }
  }
}
