package io.qpivot.internal.portfolio;

import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.Terms;

/** A point of the frontier. Along a segment, return is linear in lambda and risk^2 in lambda^2. */
public record Moments(double lambda, double netReturn, double squaredRisk) {
  static Moments of(Terms terms, Optimum optimum) {
    return new Moments(
        optimum.lambda(), terms.netReturn(optimum.weights()), terms.squaredRisk(optimum.weights()));
  }

  /** The point further along a segment on which return rises by {@code slope} a unit of lambda. */
  Moments ahead(double step, double slope) {
    return new Moments(
        lambda + step, netReturn + slope * step, squaredRisk + slope * step * (2 * lambda + step));
  }

  public double risk() {
    return Math.sqrt(squaredRisk);
  }
}
