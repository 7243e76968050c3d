package io.qpivot.portfolio;

import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.portfolio.Inputs;
import java.io.Serializable;
import java.util.Locale;

/**
 * One side of one limit of a mandate. Its text is fit for a user: "Tech at most 10 %".
 *
 * @param kind what is limited
 * @param name the asset, group or exposure, after "active:" where its difference from a benchmark
 *     is limited; else "net weight", "gross weight", "turnover", "risk" or "tracking error"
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
    TURNOVER,
    /** The standard deviation of the return. */
    RISK,
    /** The standard deviation of the return less that of a benchmark. */
    TRACKING_ERROR
  }

  /** Which way a limit holds. */
  public enum Side {
    AT_LEAST,
    AT_MOST,
    EXACTLY
  }

  /** The side of a constraint that a multiplier of this sign belongs to. */
  static Limit of(Constraint row, double dual) {
    Side side = row.min() == row.max() ? Side.EXACTLY : dual > 0 ? Side.AT_LEAST : Side.AT_MOST;
    double value = dual > 0 ? row.min() : row.max();
    value = row.origin() == 0 ? value : Double.parseDouble(Inputs.number(value - row.origin()));
    return new Limit(Kind.valueOf(row.kind().name()), row.name(), side, value);
  }

  static Limit ofAsset(String asset, double dual, double value) {
    return new Limit(Kind.ASSET, asset, dual > 0 ? Side.AT_LEAST : Side.AT_MOST, value);
  }

  String spell(double amount) {
    return kind == Kind.EXPOSURE ? Inputs.number(amount) : Inputs.percent(amount);
  }

  @Override
  public String toString() {
    return name + " " + side.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + spell(value);
  }
}
