package io.qpivot.portfolio;

/**
 * A limit on several assets at once. Gross weight and turnover list no assets, since they sum
 * magnitudes over all of them.
 */
record Constraint(
    Limit.Kind kind, String name, int[] assets, double[] coefficients, double min, double max) {
  /** The side that a multiplier of this sign belongs to. */
  Limit side(double dual) {
    Limit.Side side = dual > 0 ? Limit.Side.AT_LEAST : Limit.Side.AT_MOST;
    return new Limit(kind, name, min == max ? Limit.Side.EXACTLY : side, dual > 0 ? min : max);
  }

  Constraint lifted() {
    return new Constraint(
        kind, name, assets, coefficients, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
