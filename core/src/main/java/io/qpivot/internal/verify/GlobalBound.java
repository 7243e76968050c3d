package io.qpivot.internal.verify;

/**
 * A value that no feasible point betters, in the user's sense and units; infinite if none is known.
 *
 * @param floor an objective nearer to zero than this is measured against this
 */
public record GlobalBound(double value, double floor) {
  /** The relative distance from an objective to the bound. */
  public double gapAt(double objective) {
    return objective == value
        ? 0
        : Math.abs(objective - value) / Math.max(floor, Math.abs(objective));
  }
}
