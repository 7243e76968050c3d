package io.qpivot.result;

/**
 * How far a point and its duals are from the optimality conditions. Each figure is relative to the
 * size of its terms before they cancel. Where that is within the tolerance but a row or column
 * misses it against its own terms, the figure is that of the worst one.
 *
 * @param primal the largest violation of a limit
 * @param dual the largest entry of Px + q - A'y - z, or the largest dual on an infinite limit
 * @param gap the difference between the primal and the dual objective
 */
public record Residuals(double primal, double dual, double gap) {
  /** The largest of the three. */
  public double largest() {
    return Math.max(primal, Math.max(dual, gap));
  }
}
