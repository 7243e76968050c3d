package io.qpivot.result;

/**
 * Farkas multipliers: A'y + z = 0, while the multipliers times their limits add up to more than 0.
 * A positive multiplier belongs to a lower limit and a negative one to an upper limit, so the rows
 * and bounds with a nonzero multiplier conflict. Where one variable's or row's own limits cross, no
 * multiplier is needed and all are zero.
 */
public final class InfeasibilityCertificate {
  private final double[] rowDuals;
  private final double[] boundDuals;

  /** Copies y and z. */
  public InfeasibilityCertificate(double[] rowDuals, double[] boundDuals) {
    this.rowDuals = rowDuals.clone();
    this.boundDuals = boundDuals.clone();
  }

  /** A copy of y. */
  public double[] rowDuals() {
    return rowDuals.clone();
  }

  /** A copy of z. */
  public double[] boundDuals() {
    return boundDuals.clone();
  }
}
