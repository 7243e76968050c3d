package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.support.Scratch;
import java.util.Arrays;

/**
 * One round of taking the rounding noise off a nearly optimal point. A row or column whose terms
 * are all noise misses by as much as it is large; so if it has no limit or cost of its own, its
 * terms are set to zero. One that misses slightly has its terms stretched. This needs no threshold,
 * since the result is measured like any other point.
 */
final class Cleaning {
  private final Balances at;
  private final Units units;
  private final OriginalData data;
  private final double[] x;
  private final double[] y;
  private final double[] z;

  Cleaning(Balances at, Units units) {
    this.at = at;
    this.units = units;
    data = at.data;
    x = at.x.clone();
    y = at.y.clone();
    z = at.z.clone();
  }

  /** Loads the cleaner point, and returns whether it is another one. */
  boolean clean(boolean withDuals) {
    if (withDuals) {
      settlePricedSlacks();
    }
    if (!hasChanged()) {
      for (int i = 0; i < y.length; i++) {
        if (at.violation(x.length + i) > at.tolerance) {
          mendRow(i, at.rowValues[i] < data.rowLower[i] ? data.rowLower[i] : data.rowUpper[i]);
        }
      }
    }
    if (withDuals && !hasChanged()) {
      cleanColumns();
    }
    boolean changed = hasChanged();
    if (changed) {
      at.load(data, x, y, z);
    }
    return changed;
  }

  private boolean hasChanged() {
    return !(Arrays.equals(x, at.x) && Arrays.equals(y, at.y) && Arrays.equals(z, at.z));
  }

  /** Of a dual and the slack of its limit, the smaller in natural units goes. */
  private void settlePricedSlacks() {
    int n = x.length;
    double values = 0;
    double duals = 0;
    for (int i = 0; i < n + y.length; i++) {
      values = Math.max(values, Math.abs(at.value(i)) / units.unit(i));
      double gradient = i < n ? Math.abs(data.costs[i]) + at.pullSizes[i] : 0;
      duals = Math.max(duals, (gradient + Math.abs(at.dual(i))) * units.unit(i));
    }
    // At the origin the values are all noise, and only the duals have a size.
    values = Math.max(values, duals * Math.abs(units.weight()));
    for (int i = 0; i < n + y.length; i++) {
      if (at.pricedSlack(i) > at.tolerance) {
        double limit = at.pricedLimit(i);
        double slack = Math.abs(at.value(i) - limit) / units.unit(i);
        if (data.lower(i) < data.upper(i)
            && !(slack * duals <= Math.abs(at.dual(i)) * units.unit(i) * values)) {
          (i < n ? z : y)[i < n ? i : i - n] = 0;
        } else if (i < n) {
          x[i] = limit;
        } else {
          mendRow(i - n, limit);
        }
      }
    }
  }

  private void mendRow(int row, double limit) {
    RowMatrix rows = data.rows;
    double error = limit;
    double movable = 0;
    for (int p = rows.start(row); p < rows.start(row + 1); p++) {
      int j = rows.columnAt(row, p);
      error -= rows.valueAt(p) * x[j];
      movable += isOnBound(j) ? 0 : Math.abs(rows.valueAt(p) * x[j]);
    }
    boolean slight = Math.abs(error) < Tolerances.REFINABLE * movable;
    for (int p = rows.start(row); p < rows.start(row + 1); p++) {
      int j = rows.columnAt(row, p);
      if (rows.valueAt(p) != 0 && (slight || limit == 0)) {
        move(
            j, slight ? x[j] + Math.abs(x[j]) * Math.signum(rows.valueAt(p)) * error / movable : 0);
      }
    }
  }

  private boolean isOnBound(int j) {
    return x[j] == data.lower[j] || x[j] == data.upper[j];
  }

  private void move(int j, double target) {
    if (!isOnBound(j)) {
      x[j] = Math.max(data.lower[j], Math.min(data.upper[j], target));
    }
  }

  /** A bound's dual takes up what it can; the other columns without a cost are emptied. */
  private void cleanColumns() {
    double[] emptied = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      if (at.imbalance(j) > at.tolerance) {
        double gradient = at.pull[j] + data.costs[j] - at.push[j];
        z[j] = x[j] == (data.sense * gradient > 0 ? data.lower[j] : data.upper[j]) ? gradient : 0;
        emptied[j] = z[j] == at.z[j] && data.costs[j] == 0 ? 1 : 0;
      }
    }
    double[] links = new double[y.length];
    data.rows.multiplyWithSizes(emptied, new double[y.length], links);
    for (int i = 0; i < y.length; i++) {
      y[i] = links[i] > 0 ? 0 : y[i];
    }
    links = new double[x.length];
    data.hessian.multiplyWithSizes(emptied, new double[x.length], links, new Scratch());
    for (int j = 0; j < x.length; j++) {
      if (links[j] > 0) {
        move(j, 0);
      }
    }
  }
}
