package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.support.Heap;
import java.util.Arrays;

/** The Lagrangian's Hessian as a dense matrix, with the sizes of its terms. */
public final class LagrangianHessian {
  private final double[] entries;
  private final double[] rowSizes;
  private boolean exact = true;

  /** Leaves out the terms that are not finite, as those of x^1.5 at 0. */
  public LagrangianHessian(Point point, double[] y) {
    int n = point.x().length;
    entries = Heap.doubles((long) n * n);
    rowSizes = new double[n];
    double[] diagonal = new double[n];
    point.addHessian(
        y,
        (i, j, value) -> {
          if (Double.isFinite(value + rowSizes[i])) {
            entries[i * n + j] += value / 2;
            entries[j * n + i] += value / 2;
            rowSizes[i] += Math.abs(value);
            diagonal[i] += i == j ? Math.abs(value) : 0;
          } else {
            exact = false;
          }
        });
    // A diagonal follows its own variable's unit, but is no guide where it nearly vanishes.
    Arrays.setAll(
        rowSizes,
        j -> diagonal[j] > Tolerances.VANISHING_DIAGONAL * rowSizes[j] ? diagonal[j] : rowSizes[j]);
  }

  /** The whole matrix itself, not a copy. */
  public double[] entries() {
    return entries;
  }

  /** The size of the curvature in one variable, before terms cancel; 0 where there is none. */
  public double size(int variable) {
    return rowSizes[variable];
  }

  /** Whether every term was finite. */
  public boolean isExact() {
    return exact;
  }
}
