package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.support.Heap;
import java.util.Arrays;

/**
 * The Lagrangian's Hessian as a dense matrix.
 *
 * @param sizes the size of the curvature in each variable, before terms cancel; 0 where there is
 *     none
 * @param isExact whether every term was finite
 */
public record LagrangianHessian(double[] entries, double[] sizes, boolean isExact) {

  /** Leaves out the terms that are not finite, as those of x^1.5 at 0. */
  public static LagrangianHessian of(Point point, double[] y) {
    int n = point.x().length;
    double[] entries = Heap.doubles((long) n * n);
    double[] rowSizes = new double[n];
    boolean[] exact = {true};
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
            exact[0] = false;
          }
        });
    // A diagonal follows its own variable's unit, but is no guide where it nearly vanishes.
    Arrays.setAll(
        rowSizes,
        j -> diagonal[j] > Tolerances.VANISHING_DIAGONAL * rowSizes[j] ? diagonal[j] : rowSizes[j]);
    return new LagrangianHessian(entries, rowSizes, exact[0]);
  }
}
