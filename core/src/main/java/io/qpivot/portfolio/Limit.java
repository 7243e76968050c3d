package io.qpivot.portfolio;

import java.io.Serializable;
import java.util.Locale;

/**
 * One side of one limit of a mandate. Its text is fit for a user: "Tech at most 10 %".
 *
 * @param kind what is limited
 * @param name the asset, group or exposure; else "net weight", "gross weight" or "turnover"
 * @param side which way it limits
 * @param value the limit
 */
public record Limit(Kind kind, String name, Side side, double value) implements Serializable {
  /** What a limit applies to. */
  public enum Kind {
    /** One asset's weight. */
    ASSET,
    /** The sum of some assets' weights. */
    GROUP,
    /** The sum of the weights times coefficients. */
    EXPOSURE,
    /** The sum of all weights. */
    NET,
    /** The sum of the weights' magnitudes. */
    GROSS,
    /** Purchases plus sales. */
    TURNOVER
  }

  /** Which way a limit holds. */
  public enum Side {
    AT_LEAST,
    AT_MOST,
    EXACTLY
  }

  String spell(double amount) {
    return kind == Kind.EXPOSURE ? Inputs.number(amount) : Inputs.percent(amount);
  }

  @Override
  public String toString() {
    return name + " " + side.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + spell(value);
  }
}
