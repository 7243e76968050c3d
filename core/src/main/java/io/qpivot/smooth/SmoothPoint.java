package io.qpivot.smooth;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.verify.smooth.ActiveLimits;
import io.qpivot.result.Activity;
import io.qpivot.result.Residuals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A point with its multipliers, measured on the original problem. Duals are shadow prices in both
 * senses: grad f = J'y + z. Array getters return copies.
 */
public final class SmoothPoint {
  private final Candidate candidate;
  private final ActiveLimits active;

  SmoothPoint(Candidate candidate, ActiveLimits active) {
    this.candidate = candidate;
    this.active = active;
  }

  /** The variables. */
  public double[] x() {
    return candidate.point().x().clone();
  }

  /** The objective at x. */
  public double objective() {
    return candidate.point().objective().value();
  }

  /** The rows' functions at x. */
  public double[] rowValues() {
    return candidate.point().rows().stream().mapToDouble(Jet::value).toArray();
  }

  /** The vector y. */
  public double[] rowDuals() {
    return inUsersSense(candidate.y());
  }

  /** The vector z. */
  public double[] boundDuals() {
    return inUsersSense(candidate.z());
  }

  private double[] inUsersSense(double[] duals) {
    return Arrays.stream(duals)
        .map(dual -> candidate.point().program().sign() * dual + 0.0)
        .toArray();
  }

  /** How far each row lies outside its limits. */
  public double[] rowViolations() {
    return IntStream.range(0, candidate.y().length)
        .mapToDouble(candidate.point()::violation)
        .toArray();
  }

  /** How far each variable lies outside its bounds. */
  public double[] boundViolations() {
    double[] x = x();
    double[] inside = candidate.point().program().clip(x);
    return IntStream.range(0, x.length).mapToDouble(j -> Math.abs(x[j] - inside[j])).toArray();
  }

  /** The relative residuals of feasibility, stationarity and complementarity. */
  public Residuals residuals() {
    return candidate.residuals();
  }

  /** The active set: where each variable sits. */
  public List<Activity> variableActivities() {
    return active.variables();
  }

  /** The active set: where each row sits. */
  public List<Activity> rowActivities() {
    return active.rows();
  }
}
