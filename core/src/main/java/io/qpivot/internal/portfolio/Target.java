package io.qpivot.internal.portfolio;

/** Which efficient portfolio is wanted, with the meanings of the API's {@code Goal}. */
public record Target(Kind kind, double value, double riskFreeRate) {
  /** The rules. */
  public enum Kind {
    MIN_VARIANCE,
    MAX_SHARPE,
    TARGET_RETURN,
    TARGET_RISK,
    RISK_AVERSION
  }
}
