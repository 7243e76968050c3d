package io.qpivot.internal.search.global;

import io.qpivot.internal.search.global.Quadratic.Tangent;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Shor's bound, with the diagonal chosen afresh for one box. With the box mapped to |t| <= 1, the
 * Lagrangian is c + g't + t'Qt/2. If [Q g; g' 0] + diag(d) is semidefinite and d >= 0, that is at
 * least c - sum(d)/2.
 */
final class SemidefiniteBound {
  private static final int MOST_VARIABLES = 300;

  /** The search for d ends once it could close no more than this share of the box's gap. */
  private static final double WORTHWHILE = 0.4;

  private SemidefiniteBound() {}

  /** Prices the rows as the convex relaxation did; null where the bound does not apply. */
  static @Nullable Estimate estimate(
      Quadratic objective,
      Box box,
      Estimate convex,
      double cutoff,
      DenseKernels kernels,
      Budget budget) {
    int[] open = Arrays.stream(objective.curved).filter(j -> box.radius(j) > 0).toArray();
    if (open.length == 0
        || open.length > MOST_VARIABLES
        || !Arrays.stream(open).allMatch(box::isFinite)) {
      return null;
    }
    double[] x = convex.x().clone();
    Arrays.stream(open).forEach(j -> x[j] = box.centre(j));
    Tangent tangent = objective.lagrangianAt(x, convex.rowDuals());
    double base = tangent.value() - Tolerances.BOUND_ERROR * tangent.size();
    for (int j = 0; j < x.length; j++) {
      base +=
          Arrays.binarySearch(open, j) < 0
              ? Quadratic.leastChange(box, j, x[j], tangent.slopes()[j], tangent.slopeSizes()[j])
              : -Tolerances.BOUND_ERROR * tangent.slopeSizes()[j] * box.radius(j);
    }
    int order = open.length + 1;
    double[] matrix = bordered(objective, box, open, tangent.slopes());
    double magnitude = Arrays.stream(matrix).map(Math::abs).sum();
    // Covers the backward error of the Cholesky factor that proves definiteness.
    double rounding = Math.ulp(1.0) * order * order;
    base -= rounding * magnitude;
    boolean[] all = new boolean[order];
    Arrays.fill(all, true);
    DiagonalShift shift = new DiagonalShift(order, matrix, all, kernels);
    if (!Double.isFinite(base)
        || !shift.minimise(2 * (base - cutoff) / (1 + 2 * rounding), WORTHWHILE, budget)) {
      return null;
    }
    double[] errors = new double[x.length];
    for (int k = 0; k < open.length; k++) {
      double t = Double.isNaN(shift.estimate(k)) ? 0 : Math.max(-1, Math.min(1, shift.estimate(k)));
      x[open[k]] += t * box.radius(open[k]);
      errors[open[k]] = shift.shifts()[k] * (1 - t * t) / 2;
    }
    double bound = base - shift.sum() * (1 + rounding) / 2;
    return new Estimate(bound, x, convex.rowDuals(), errors, convex.noise());
  }

  private static double[] bordered(Quadratic objective, Box box, int[] open, double[] slopes) {
    int order = open.length + 1;
    int[] slots = Arrays.stream(open).map(j -> Arrays.binarySearch(objective.curved, j)).toArray();
    double[] matrix = new double[order * order];
    for (int i = 0; i < open.length; i++) {
      double radius = box.radius(open[i]);
      for (int j = 0; j < open.length; j++) {
        matrix[i * order + j] =
            objective.matrix[slots[i] * objective.order + slots[j]] * radius * box.radius(open[j]);
      }
      matrix[i * order + open.length] = slopes[open[i]] * radius;
      matrix[open.length * order + i] = slopes[open[i]] * radius;
    }
    return matrix;
  }
}
