package io.qpivot.portfolio;

import io.qpivot.internal.portfolio.Inputs;
import java.io.Serializable;

/**
 * How a history of returns becomes means and a covariance.
 *
 * @param kind the formula
 * @param halfLife the age in periods at which a return has half the weight; infinite for none
 * @param periodsPerYear the factor on both the means and the covariance
 */
public record Estimator(Kind kind, double halfLife, double periodsPerYear) implements Serializable {
  /** The formulas. */
  public enum Kind {
    /** See {@link Estimator#sample}. */
    SAMPLE,
    /** See {@link Estimator#exponential}. */
    EXPONENTIAL,
    /** See {@link Estimator#ledoitWolf}. */
    LEDOIT_WOLF
  }

  /** Checks the numbers. */
  public Estimator {
    Inputs.require(halfLife > 0, "the half-life must be positive, not " + halfLife);
    Inputs.require(
        kind == Kind.EXPONENTIAL || Double.isInfinite(halfLife),
        "only exponential weights have a half-life");
    Inputs.require(
        periodsPerYear > 0 && Double.isFinite(periodsPerYear),
        "the periods per year must be positive, not " + periodsPerYear);
  }

  /** Arithmetic means, and the sample covariance divided by T - 1. */
  public static Estimator sample() {
    return new Estimator(Kind.SAMPLE, Double.POSITIVE_INFINITY, 1);
  }

  /**
   * Means and covariance under weights p that halve with every {@code halfLife} periods of age and
   * add up to 1. The covariance is divided by 1 - p'p, which makes it unbiased.
   */
  public static Estimator exponential(double halfLife) {
    return new Estimator(Kind.EXPONENTIAL, halfLife, 1);
  }

  /**
   * Arithmetic means, and the covariance (divided by T) shrunk toward a multiple of the identity by
   * the formula of Ledoit and Wolf (2004).
   */
  public static Estimator ledoitWolf() {
    return new Estimator(Kind.LEDOIT_WOLF, Double.POSITIVE_INFINITY, 1);
  }

  /** Sets the factor on the means and the covariance, which is 1 at first. */
  public Estimator withPeriodsPerYear(double periods) {
    return new Estimator(kind, halfLife, periods);
  }
}
