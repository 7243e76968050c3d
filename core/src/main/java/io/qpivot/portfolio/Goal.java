package io.qpivot.portfolio;

import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.portfolio.Inputs;
import java.io.Serializable;

/**
 * Which efficient portfolio is wanted. Return is net of trading costs. Risk is the standard
 * deviation of return, or the tracking error if the mandate has a benchmark.
 *
 * @param kind the rule
 * @param value the target or the risk aversion; 0 for the other kinds
 * @param riskFreeRate the rate in the Sharpe ratio, in the units of the means
 */
public record Goal(Kind kind, double value, double riskFreeRate) implements Serializable {
  /** The rules. */
  public enum Kind {
    /** See {@link Goal#minVariance}. */
    MIN_VARIANCE,
    /** See {@link Goal#maxSharpe}. */
    MAX_SHARPE,
    /** See {@link Goal#targetReturn}. */
    TARGET_RETURN,
    /** See {@link Goal#targetRisk}. */
    TARGET_RISK,
    /** See {@link Goal#riskAversion}. */
    RISK_AVERSION
  }

  /** Checks the numbers. */
  public Goal {
    Inputs.require(Double.isFinite(riskFreeRate), "the risk-free rate is " + riskFreeRate);
    Inputs.require(
        kind != Kind.RISK_AVERSION || (value > 0 && Double.isFinite(value + 1 / value)),
        "the risk aversion must be positive and finite, not " + value);
    Inputs.require(Double.isFinite(value), "the target is " + value);
    Inputs.require(kind != Kind.TARGET_RISK || value >= 0, "the target risk is negative: " + value);
  }

  /** The least risk, and the best return among such portfolios. */
  public static Goal minVariance() {
    return new Goal(Kind.MIN_VARIANCE, 0, 0);
  }

  /** The greatest Sharpe ratio; with a benchmark, the greatest information ratio. */
  public static Goal maxSharpe(double riskFreeRate) {
    return new Goal(Kind.MAX_SHARPE, 0, riskFreeRate);
  }

  /** The least risk with at least this return. */
  public static Goal targetReturn(double target) {
    return new Goal(Kind.TARGET_RETURN, target, 0);
  }

  /** The greatest return with at most this risk. */
  public static Goal targetRisk(double target) {
    return new Goal(Kind.TARGET_RISK, target, 0);
  }

  /** The greatest return - aversion risk^2 / 2. The aversion is 1 / lambda. */
  public static Goal riskAversion(double aversion) {
    return new Goal(Kind.RISK_AVERSION, aversion, 0);
  }

  /** Sets the rate in the Sharpe ratio, which every result reports. */
  public Goal withRiskFreeRate(double rate) {
    return new Goal(kind, value, rate);
  }

  Target target() {
    return new Target(Target.Kind.valueOf(kind.name()), value, riskFreeRate);
  }
}
