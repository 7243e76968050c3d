package io.qpivot.internal.mandate;

import io.qpivot.internal.linalg.dense.Vectors;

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

  /** The return that the ratio's premium is measured from. */
  public double hurdle(Terms terms) {
    return terms.tracks() ? Vectors.dot(terms.universe().means(), terms.benchmark()) : riskFreeRate;
  }
}
