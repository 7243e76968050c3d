package io.qpivot.internal.mandate;

import io.qpivot.internal.linalg.matrix.Column;

/**
 * A limit on several assets at once.
 *
 * @param coefficients empty unless it is linear
 * @param penalty the return that each unit beyond a soft limit loses; infinite for a hard one
 * @param origin what the user's figures are measured from: the benchmark's value, for a limit on
 *     the difference from it. The limits here include it
 */
public record Constraint(
    Kind kind,
    String name,
    Column coefficients,
    double min,
    double max,
    double penalty,
    double origin) {
  /** What is limited. The last four have only a maximum. */
  public enum Kind {
    ASSET,
    GROUP,
    EXPOSURE,
    NET,
    GROSS,
    TURNOVER,
    RISK,
    TRACKING_ERROR
  }

  /** Creates a hard limit. */
  public Constraint(Kind kind, String name, Column coefficients, double min, double max) {
    this(kind, name, coefficients, min, max, Double.POSITIVE_INFINITY, 0);
  }

  public Constraint within(double newMin, double newMax) {
    return new Constraint(kind, name, coefficients, newMin, newMax, penalty, origin);
  }

  public Constraint lifted() {
    return within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public boolean isLifted() {
    return min == Double.NEGATIVE_INFINITY && max == Double.POSITIVE_INFINITY;
  }

  public boolean isLinear() {
    return kind.compareTo(Kind.NET) <= 0;
  }

  /** Whether it limits a standard deviation. */
  public boolean isCap() {
    return kind == Kind.RISK || kind == Kind.TRACKING_ERROR;
  }

  public boolean isSoft() {
    return penalty < Double.POSITIVE_INFINITY;
  }

  /** How far a value lies outside the limits. */
  public double breach(double value) {
    return Math.max(0, Math.max(min - value, value - max));
  }
}
