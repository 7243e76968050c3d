package io.qpivot.internal.verify.smooth;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.support.Heap;
import java.util.Arrays;

/**
 * The Lagrangian's Hessian as a dense matrix.
 *
 * @param sizes the size of the curvature in each variable, before terms cancel; 0 where there is
 *     none
 * @param terms each entry's terms, before they cancel
 * @param isExact whether every term was finite
 */
public record LagrangianHessian(double[] entries, double[] sizes, double[] terms, boolean isExact) {

  /** Leaves out the terms that are not finite, as those of x^1.5 at 0. */
  public static LagrangianHessian of(Point point, double[] y) {
    int n = point.x().length;
    double[] entries = Heap.doubles((long) n * n);
    double[] rowSizes = new double[n];
    boolean[] exact = {true};
    double[] terms = Heap.doubles(entries.length);
    point.addHessian(
        y,
        (i, j, value) -> {
          if (Double.isFinite(value + rowSizes[i])) {
            entries[i * n + j] += value / 2;
            entries[j * n + i] += value / 2;
            rowSizes[i] += Math.abs(value);
            terms[i * n + j] += Math.abs(value);
          } else {
            exact[0] = false;
          }
        });
    // A diagonal follows its own variable's unit, but is no guide where it nearly vanishes.
    Arrays.setAll(
        rowSizes,
        j ->
            terms[j * (n + 1)] > Tolerances.VANISHING_DIAGONAL * rowSizes[j]
                ? terms[j * (n + 1)]
                : rowSizes[j]);
    return new LagrangianHessian(entries, rowSizes, terms, exact[0]);
  }
}
