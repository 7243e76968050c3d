package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How large the data make the values and the duals in each connected part of a problem. A point far
 * beyond that has drifted along a flat direction, where its rounding could hide anything.
 */
final class Reach {
  private final Units units;

  /** By index, another index of the same part, or itself. */
  private final int[] links;

  private int parts;
  // By the first index of each part, in natural units.
  private final double[] values;
  private final double[] duals;

  Reach(OriginalData data, Units units) {
    this.units = units;
    int n = data.variables;
    parts = n + data.rowCount;
    links = IntStream.range(0, parts).toArray();
    values = new double[parts];
    duals = new double[parts];
    if (data.hessian instanceof ExplicitSymmetric explicit) {
      joinRows(explicit.entries(), 0, data.rowCount + 1);
    } else {
      int[] curved = IntStream.range(0, n).filter(j -> data.hessian.get(j, j) != 0).toArray();
      Arrays.stream(curved).forEach(j -> join(curved[0], j));
    }
    joinRows(data.rows, n, 1);
  }

  private void joinRows(RowMatrix matrix, int firstIndex, int fewestParts) {
    for (int i = 0; i < matrix.rows() && parts > fewestParts; i++) {
      for (int p = matrix.start(i); p < matrix.start(i + 1); p++) {
        if (matrix.valueAt(p) != 0) {
          join(firstIndex + i, matrix.columnAt(i, p));
        }
      }
    }
  }

  private void join(int first, int second) {
    int one = partOf(first);
    int other = partOf(second);
    parts -= one == other ? 0 : 1;
    links[Math.max(one, other)] = Math.min(one, other);
  }

  private int partOf(int index) {
    int at = index;
    while (links[at] != at) {
      links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }

  /**
   * Duals answer costs and Px. Values answer costs over curvature, and limits that force or pay.
   */
  void measure(Balances at) {
    OriginalData data = at.data;
    double[] curvatures = new double[values.length];
    Arrays.fill(values, 0);
    Arrays.fill(duals, 0);
    for (int j = 0; j < data.variables; j++) {
      double unit = units.unit(j);
      raise(curvatures, j, data.hessian.get(j, j) * unit * unit);
      raise(values, j, data.costs[j] * unit);
      raise(duals, j, Math.max(Math.abs(data.costs[j]), Math.abs(at.pull[j])) * unit);
    }
    Arrays.setAll(
        values,
        part ->
            Math.max(
                Tolerances.LEAST_REACH,
                curvatures[part] > 0 ? values[part] / curvatures[part] : 0));
    for (int i = 0; i < values.length; i++) {
      raise(values, i, Math.max(0, Math.max(data.lower(i), -data.upper(i))) / units.unit(i));
    }
    Arrays.setAll(duals, part -> Math.max(duals[part], curvatures[part] * values[part]));
    for (int i = 0; i < values.length; i++) {
      double unit = units.unit(i);
      if (Math.abs(at.dual(i)) * unit > Tolerances.ZERO_DUAL * duals[partOf(i)]
          && Double.isFinite(at.pricedLimit(i))) {
        raise(values, i, at.pricedLimit(i) / unit);
      }
    }
  }

  private void raise(double[] largest, int index, double size) {
    int part = partOf(index);
    largest[part] = Math.max(largest[part], Math.abs(size));
  }

  /** In the units of a variable or row. */
  double ofValue(int index) {
    return values[partOf(index)] * units.unit(index);
  }

  /** A part without an objective has any duals to spare. */
  double ofDual(int index) {
    double size = duals[partOf(index)];
    return size > 0 ? size / units.unit(index) : Double.POSITIVE_INFINITY;
  }
}
