package io.qpivot.internal.verify;

import io.qpivot.internal.support.Budget;
import io.qpivot.model.Problem;
import io.qpivot.result.Curvature;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives every answer its status. It reads the user's original data and nothing that a method
 * computed along the way, so a fault in scaling, in a factor or in a warm start cannot become a
 * false claim. Arrays passed in are kept, and must not change afterwards.
 */
public final class Verifier {

  final OriginalData data;
  private final Units units;
  private final Optimality optimality;
  private final double tolerance;
  private final @Nullable Indefinite indefinite;
  private final double gap;

  /** What the second-order test needs; a semidefinite Hessian has none. */
  private record Indefinite(Curvature curvature, double flat, boolean thorough, Budget budget) {}

  /** Checks answers to one convex problem. */
  public Verifier(Problem problem, Units units, double tolerance) {
    data = new OriginalData(problem);
    this.units = units;
    this.tolerance = tolerance;
    optimality = new Optimality(data, units, tolerance);
    indefinite = null;
    gap = tolerance;
  }

  private Verifier(Verifier same, OriginalData data, @Nullable Indefinite indefinite, double gap) {
    this.gap = gap;
    this.data = data;
    this.indefinite = indefinite;
    units = same.units;
    optimality = same.optimality;
    tolerance = same.tolerance;
  }

  /** Returns the verifier of the same problem with other costs. */
  public Verifier withCosts(double[] costs) {
    return new Verifier(this, new OriginalData(data, costs), indefinite, gap);
  }

  /** Returns a verifier that takes a point within this relative gap of a bound as optimal. */
  public Verifier withGap(double allowed) {
    return new Verifier(this, data, indefinite, allowed);
  }

  public double gap() {
    return gap;
  }

  /**
   * Returns a verifier for an indefinite Hessian, which claims of a KKT point only what the class
   * allows.
   *
   * @param flat the convexity tolerance
   * @param thorough whether the second-order test goes beyond its cheap arguments
   * @param budget leaves that test undecided once it is spent
   */
  public Verifier knowing(Curvature curvature, double flat, boolean thorough, Budget budget) {
    return new Verifier(this, data, new Indefinite(curvature, flat, thorough, budget), gap);
  }

  public double tolerance() {
    return tolerance;
  }

  /** Returns INACCURATE unless the residuals are within the tolerance, and the class agrees. */
  public Verdict judgePoint(double[] x, double[] rowDuals, double[] boundDuals) {
    Evaluation evaluation = optimality.evaluate(data, x, rowDuals, boundDuals);
    return evaluation.residuals().largest() <= tolerance && Double.isFinite(evaluation.objective())
        ? judgeStationary(evaluation)
        : new Verdict(
            Status.INACCURATE,
            "rounding errors kept the residuals above the tolerance",
            evaluation,
            null,
            null);
  }

  private Verdict judgeStationary(Evaluation evaluation) {
    if (indefinite == null || indefinite.curvature() == Curvature.CONVEX) {
      return new Verdict(Status.OPTIMAL, "", evaluation, null, null);
    }
    StationaryPoint point = new StationaryPoint(data, units, evaluation);
    if (indefinite.curvature() == Curvature.QUASICONVEX
        && point.balancesNonzeroGradient(Math.max(tolerance, Tolerances.LEAST_BALANCE))) {
      return new Verdict(Status.OPTIMAL, "", evaluation, null, null);
    }
    CriticalCone cone =
        new CriticalCone(point, indefinite.flat(), indefinite.thorough(), indefinite.budget());
    if (cone.isCopositive()) {
      return new Verdict(
          Status.LOCAL_OPTIMUM,
          "no nearby point is better, but only a global search can prove that none is",
          evaluation,
          null,
          null);
    }
    double[] descent = cone.descent();
    if (descent == null) {
      return new Verdict(
          Status.INACCURATE,
          "the point meets the first-order conditions, but it has too many free variables or"
              + " limits with a zero multiplier to settle the second-order test",
          evaluation,
          null,
          null);
    }
    Arrays.setAll(descent, j -> descent[j] * units.unit(j));
    return new Verdict(
        Status.INACCURATE,
        "the point is a saddle, and rounding errors kept the search from leaving it",
        evaluation,
        null,
        descent);
  }

  /** Returns OPTIMAL if a KKT point is within the gap of a bound, else INACCURATE for a reason. */
  public Verdict judgeBound(Verdict best, double value, String reason) {
    Evaluation point = best.evaluation();
    GlobalBound bound = new GlobalBound(value, gapFloor(point));
    boolean stationary = point.residuals().largest() <= tolerance;
    Verdict verdict =
        stationary && bound.gapAt(point.objective()) <= gap
            ? new Verdict(Status.OPTIMAL, "", point, null, null)
            : best.doubtedBecause(stationary ? reason : best.message());
    return verdict.withBound(bound);
  }

  /** What a gap at this point is measured against, where the objective is nearer to zero. */
  public double gapFloor(Evaluation point) {
    return GlobalBound.floorAt(data, units, point.x());
  }

  /** Returns INACCURATE at a point for which nothing is claimed. */
  public Verdict unfinished(double[] x, String reason) {
    return new Verdict(Status.INACCURATE, reason, withoutDuals(x), null, null);
  }

  /** Returns LIMIT_REACHED at a point, whatever its residuals are. */
  public Verdict unfinishedAt(double[] x) {
    return new Verdict(Status.INACCURATE, "the method did not finish", withoutDuals(x), null, null);
  }

  /** Returns INFEASIBLE if these row multipliers extend to a Farkas certificate, else null. */
  public @Nullable Verdict judgeConflict(double[] x, double[] rowMultipliers) {
    InfeasibilityCertificate certificate = Farkas.complete(data, units, rowMultipliers);
    return certificate == null ? null : infeasible("no point meets all the limits", x, certificate);
  }

  /** Returns the direction, tidied, if it would prove unboundedness were x feasible; else null. */
  public double @Nullable [] improvingRay(double[] x, double[] direction) {
    return Rays.normalise(data, units, x, direction, indefinite != null);
  }

  /**
   * The variables and rows that another solution prices, and a point of this problem has off that
   * limit.
   */
  int[] slackLimits(Evaluation priced, Evaluation point) {
    int n = data.variables;
    return IntStream.concat(
            Arrays.stream(Support.union(priced.support(), point.support())),
            IntStream.range(n, n + data.rowCount))
        .filter(i -> isSlack(i, i < n ? priced.boundDuals()[i] : priced.rowDuals()[i - n], point))
        .toArray();
  }

  private boolean isSlack(int index, double dual, Evaluation point) {
    int row = index - data.variables;
    double limit = data.sense * dual > 0 ? data.lower(index) : data.upper(index);
    double slack = Math.abs((row < 0 ? point.x()[index] : point.rowValues()[row]) - limit);
    if (dual == 0 || (Double.isFinite(limit) && slack <= tolerance * Math.abs(limit))) {
      return false;
    }
    return row < 0
        || !(slack
            <= Math.max(Tolerances.SUM, Tolerances.SHARE_OF_TERMS * tolerance)
                * data.termsOfRow(row, point.x()));
  }

  /** Returns UNBOUNDED if x is feasible and the direction is an improving ray, else null. */
  public @Nullable Verdict judgeRay(double[] x, double[] direction) {
    Evaluation evaluation = withoutDuals(x);
    double[] ray = improvingRay(x, direction);
    return ray != null
            && evaluation.residuals().primal() <= Math.min(tolerance, Tolerances.RAY_START)
        ? new Verdict(Status.UNBOUNDED, "the objective improves without end", evaluation, null, ray)
        : null;
  }

  /** The same for any Hessian, so that the objective may also curve down along the ray. */
  @Nullable Verdict judgeCurvedRay(double[] x, double[] direction) {
    return knowing(Curvature.NONCONVEX, 0, false, Budget.unlimited()).judgeRay(x, direction);
  }

  /** Returns INFEASIBLE if some lower limit lies above its own upper limit, else null. */
  public @Nullable Verdict judgeLimits() {
    for (int j = 0; j < data.variables; j++) {
      if (data.lower[j] > data.upper[j]) {
        return crossed("variable " + data.variableNames.get(j), data.lower[j], data.upper[j]);
      }
    }
    for (int i = 0; i < data.rowCount; i++) {
      if (data.rowLower[i] > data.rowUpper[i]) {
        return crossed("row " + data.rowNames.get(i), data.rowLower[i], data.rowUpper[i]);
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
    return optimality.evaluate(data, x, new double[data.rowCount], new double[data.variables]);
  }

  /** Returns what the ray or the certificate of a related problem proves here from x, or null. */
  public @Nullable Verdict judgeProofOf(Verdict related, double[] x) {
    InfeasibilityCertificate certificate = related.certificate();
    double[] ray = related.ray();
    return certificate != null
        ? judgeConflict(x, certificate.rowDuals())
        : ray != null ? judgeRay(x, ray) : null;
  }
}
