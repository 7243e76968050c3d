package io.qpivot.internal.verify;

import io.qpivot.internal.support.Scratch;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A value that no feasible point betters, in the user's sense and units; infinite if none is known.
 *
 * @param floor an objective nearer to zero than this is measured against this
 */
public record GlobalBound(double value, double floor) {
  /** The floor of a search that has no feasible point, and so no gap. */
  static final double NO_POINT = -1;

  /** Whether the search found a feasible point. */
  public boolean hasPoint() {
    return floor != NO_POINT;
  }

  /** The relative distance from an objective to the bound. */
  public double gapAt(double objective) {
    if (!hasPoint()) {
      return Double.POSITIVE_INFINITY;
    }
    return objective == value
        ? 0
        : Math.abs(objective - value) / Math.max(floor, Math.abs(objective));
  }

  /**
   * A share of the objective's terms at a point, and at most 1 unless their rounding needs more.
   * Where they all vanish, the smallest datum sets a size. A loose bound adds nothing to either.
   */
  static double floorAt(OriginalData data, Units units, double[] x) {
    int n = data.variables;
    double[] sizes = new double[n];
    data.hessian.multiplyWithSizes(x, new double[n], sizes, new Scratch());
    double terms =
        IntStream.range(0, n)
            .mapToDouble(j -> Math.abs(x[j]) * (sizes[j] + Math.abs(data.costs[j])))
            .sum();
    double weight = Math.abs(units.weight());
    double least =
        IntStream.range(0, n + data.rowCount)
            .boxed()
            .flatMapToDouble(
                i ->
                    DoubleStream.of(
                        data.lower(i) / units.unit(i),
                        data.upper(i) / units.unit(i),
                        i < n ? data.costs[i] * units.unit(i) * weight : 0))
            .map(Math::abs)
            .filter(size -> size > 0)
            .reduce(1, Math::min);
    double size = Math.max(terms, Tolerances.GAP_FLOOR * least * least / weight);
    return Math.max(Math.min(1, Tolerances.GAP_FLOOR * size), Tolerances.LEAST_GAP_FLOOR * size);
  }
}
