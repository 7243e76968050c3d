package io.qpivot.internal.verify;

import io.qpivot.internal.assemble.Expansion;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import java.util.Arrays;

/**
 * A KKT point of the original data, as a minimisation in natural units, with its limits sorted into
 * held, weak and inactive. A doubtful multiplier counts as zero, which only makes the tests harder.
 */
final class StationaryPoint {

  final RowMatrix hessian;
  final RowMatrix rows;

  /** The equalities, and the limits with a nonzero multiplier. */
  final boolean[] held;

  /** At a weak lower limit 1, at a weak upper limit -1, elsewhere 0. */
  final int[] inward;

  private final double[] gradient;
  private final double[] duals;
  private final double largestValue;
  private double complementarity;

  StationaryPoint(OriginalData data, Units units, Evaluation point) {
    int n = data.variables;
    int size = n + data.rowCount;
    double weight = data.sense * Math.abs(units.weight());
    double[] columns = new double[n];
    double[] rowScales = new double[data.rowCount];
    Arrays.setAll(columns, units::unit);
    Arrays.setAll(rowScales, i -> 1 / units.unit(n + i));
    double[] weighted = Arrays.stream(columns).map(unit -> unit * weight).toArray();
    hessian = Expansion.of(data.hessian).scaled(weighted, columns);
    rows = data.rows.scaled(rowScales, columns);
    double[] x = new double[n];
    Arrays.setAll(x, j -> point.x()[j] / columns[j]);
    largestValue = Vectors.maxAbs(n, x, 0);
    gradient = new double[n];
    double[] terms = new double[n];
    hessian.multiplyWithSizes(x, gradient, terms);
    Arrays.setAll(gradient, j -> gradient[j] + weighted[j] * data.costs[j]);
    double zero =
        Tolerances.ZERO_DUAL
            * Math.max(Vectors.maxAbs(n, terms, 0), Vectors.maxAbs(n, gradient, 0));
    double[] rowSizes = new double[data.rowCount];
    data.rows.multiplyWithSizes(point.x(), new double[data.rowCount], rowSizes);
    held = new boolean[size];
    inward = new int[size];
    duals = new double[size];
    for (int i = 0; i < size; i++) {
      double value = i < n ? point.x()[i] : point.rowValues()[i - n];
      double below = value - (i < n ? data.lower[i] : data.rowLower[i - n]);
      double above = (i < n ? data.upper[i] : data.rowUpper[i - n]) - value;
      double near = Tolerances.ON_LIMIT * (i < n ? Math.abs(value) : rowSizes[i - n]);
      duals[i] = weight * units.unit(i) * (i < n ? point.boundDuals()[i] : point.rowDuals()[i - n]);
      boolean priced = Math.abs(duals[i]) > zero;
      held[i] = priced || below + above == 0;
      if (priced) {
        complementarity += Math.abs(duals[i] * (duals[i] > 0 ? below : above)) / units.unit(i);
      } else if (!held[i] && Math.min(below, above) <= near) {
        inward[i] = below <= above ? 1 : -1;
      }
    }
  }

  /**
   * Whether the KKT conditions hold relative to a gradient that is not zero. That makes a point of
   * a quasiconvex function a global minimum, and fails at the origin and in the noise around it.
   */
  boolean balancesNonzeroGradient(double share) {
    int n = gradient.length;
    double[] error = new double[n];
    Arrays.setAll(error, j -> duals[j] - gradient[j]);
    rows.addTransposed(duals, n, error);
    double allowed = share * Vectors.maxAbs(n, gradient, 0);
    return Vectors.maxAbs(n, error, 0) < allowed && complementarity <= allowed * largestValue;
  }
}
