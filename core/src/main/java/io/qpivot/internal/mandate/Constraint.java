package io.qpivot.internal.mandate;

/**
 * A limit on several assets at once. Gross weight and turnover list no assets, since they sum
 * magnitudes over all of them.
 */
public record Constraint(
    Kind kind, String name, int[] assets, double[] coefficients, double min, double max) {
  /** What is summed. */
  public enum Kind {
    GROUP,
    EXPOSURE,
    NET,
    GROSS,
    TURNOVER
  }

  public Constraint lifted() {
    return new Constraint(
        kind, name, assets, coefficients, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
