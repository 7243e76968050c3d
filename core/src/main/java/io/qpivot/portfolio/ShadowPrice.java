package io.qpivot.portfolio;

import java.io.Serializable;

/**
 * What a binding limit costs, per unit by which its value is raised.
 *
 * @param limit the limit
 * @param price the change of risk^2 / 2 - lambda return: positive for a minimum, negative for a
 *     maximum
 * @param returnPerUnit the change of return at the same risk, -price / lambda; NaN at lambda 0
 */
public record ShadowPrice(Limit limit, double price, double returnPerUnit) implements Serializable {
  static ShadowPrice of(Limit limit, double price, double lambda) {
    return new ShadowPrice(limit, price, lambda > 0 ? -price / lambda : Double.NaN);
  }

  /** The change of risk^2 at the same return. */
  public double variancePerUnit() {
    return 2 * price;
  }
}
