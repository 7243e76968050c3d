package io.qpivot.verify;

import io.qpivot.model.Problem;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * Gives every answer its status. It reads the user's original data and nothing that a method
 * computed along the way, so a fault in scaling, in a factor or in a warm start cannot become a
 * false claim. Arrays passed in are kept, and must not change afterwards.
 */
public final class Verifier {
  /** The point that a ray starts from must be this feasible, however loose the tolerance is. */
  private static final double RAY_START_TOLERANCE = 1e-8;

  private final OriginalData data;
  private final Units units;
  private final double tolerance;

  /** Checks answers to one convex problem. */
  public Verifier(Problem problem, Units units, double tolerance) {
    this.units = units;
    data = new OriginalData(problem);
    this.tolerance = tolerance;
  }

  public double tolerance() {
    return tolerance;
  }

  /** Returns OPTIMAL if the residuals are within the tolerance, else INACCURATE. */
  public Verdict judgePoint(double[] x, double[] rowDuals, double[] boundDuals) {
    Evaluation evaluation = Optimality.evaluate(data, units, x, rowDuals, boundDuals);
    return evaluation.residuals().largest() <= tolerance && Double.isFinite(evaluation.objective())
        ? new Verdict(Status.OPTIMAL, "", evaluation, null, null)
        : new Verdict(
            Status.INACCURATE,
            "rounding errors kept the residuals above the tolerance",
            evaluation,
            null,
            null);
  }

  /** Returns INFEASIBLE if these row multipliers extend to a Farkas certificate, else null. */
  public @Nullable Verdict judgeConflict(double[] x, double[] rowMultipliers) {
    InfeasibilityCertificate certificate = Farkas.complete(data, rowMultipliers);
    return certificate == null ? null : infeasible("no point meets all the limits", x, certificate);
  }

  /** Returns the direction, tidied, if it would prove unboundedness were x feasible; else null. */
  public double @Nullable [] improvingRay(double[] x, double[] direction) {
    return Rays.normalise(data, x, direction);
  }

  /** Whether a point of this problem is at every limit that another solution's duals price. */
  public boolean isComplementary(Evaluation priced, Evaluation point) {
    double unit = Math.min(1, 1 / Math.abs(units.weight()));
    return Complementarity.between(priced, data, point, unit) <= tolerance;
  }

  /** Returns UNBOUNDED if x is feasible and the direction is an improving ray, else null. */
  public @Nullable Verdict judgeRay(double[] x, double[] direction) {
    Evaluation evaluation = withoutDuals(x);
    double[] ray = Rays.normalise(data, x, direction);
    return ray != null
            && evaluation.residuals().primal() <= Math.min(tolerance, RAY_START_TOLERANCE)
        ? new Verdict(Status.UNBOUNDED, "the objective improves without end", evaluation, null, ray)
        : null;
  }

  /** Returns INFEASIBLE if some lower limit lies above its own upper limit, else null. */
  public @Nullable Verdict judgeLimits() {
    for (int j = 0; j < data.variables; j++) {
      if (data.lower[j] > data.upper[j]) {
        return crossed(
            "variable " + data.problem.variableNames().get(j), data.lower[j], data.upper[j]);
      }
    }
    for (int i = 0; i < data.rowCount; i++) {
      if (data.rowLower[i] > data.rowUpper[i]) {
        return crossed("row " + data.problem.rowNames().get(i), data.rowLower[i], data.rowUpper[i]);
      }
    }
    return null;
  }

  private Verdict crossed(String what, double lower, double upper) {
    double[] none = new double[data.variables];
    return infeasible(
        what + " has the lower limit " + lower + " above its upper limit " + upper,
        none,
        new InfeasibilityCertificate(new double[data.rowCount], none));
  }

  private Verdict infeasible(String message, double[] x, InfeasibilityCertificate certificate) {
    return new Verdict(Status.INFEASIBLE, message, withoutDuals(x), certificate, null);
  }

  private Evaluation withoutDuals(double[] x) {
    return Optimality.evaluate(
        data, units, x, new double[data.rowCount], new double[data.variables]);
  }
}
