package io.qpivot.internal.search.global;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.global.Quadratic.Tangent;
import io.qpivot.internal.search.local.ConvexSeries;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.result.Status;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bounds f in a box by f + sum d (x - lower)(x - upper)/2, with one convexifying d for all boxes,
 * so that each solve is warm. The bound comes from the tangent of the Lagrangian at the answer, and
 * so holds however inexact that is.
 */
record ConvexRelaxation(Quadratic objective, double[] shifts, ConvexSeries series) {
  private static Hessian shifted(Quadratic objective, double[] shifts) {
    MatrixEntries entries = new MatrixEntries();
    int[] curved = objective.curved;
    for (int i = 0; i < curved.length; i++) {
      for (int j = 0; j < curved.length; j++) {
        double entry = objective.matrix[i * curved.length + j];
        entries.add(curved[i], curved[j], i == j ? entry + shifts[curved[i]] : entry);
      }
    }
    return Hessian.of(entries.toMatrix(shifts.length, shifts.length));
  }

  /** Returns null unless f is strictly convex in the curved variables with no finite range. */
  static @Nullable ConvexRelaxation of(
      ScaledProblem problem, Box root, DenseKernels kernels, Budget budget) {
    budget.poll();
    Quadratic objective = new Quadratic(problem, root);
    int[] curved = objective.curved;
    int order = curved.length;
    double widest =
        Arrays.stream(curved).filter(root::isFinite).mapToDouble(root::radius).max().orElse(1);
    boolean[] shifted = new boolean[order];
    double[] radii = new double[order];
    for (int k = 0; k < order; k++) {
      shifted[k] = root.isFinite(curved[k]);
      radii[k] =
          shifted[k] ? Math.max(Tolerances.NARROWEST_RANGE, root.radius(curved[k]) / widest) : 1;
    }
    double[] matrix = objective.matrix.clone();
    Arrays.setAll(matrix, k -> matrix[k] * (radii[k / order] * radii[k % order]));
    for (int k = 0; k < order; k++) {
      matrix[k * order + k] -= Tolerances.DEFINITE_MARGIN * Math.abs(matrix[k * order + k]);
    }
    DiagonalShift shift = new DiagonalShift(order, matrix, shifted, kernels);
    if (!shift.minimise(Tolerances.NEGLIGIBLE_SHIFT, Tolerances.SHIFT_ACCURACY, budget)) {
      return null;
    }
    double[] shifts = new double[problem.variables()];
    for (int k = 0; k < order; k++) {
      shifts[curved[k]] = shift.shifts()[k] / (radii[k] * radii[k]);
    }
    ConvexSeries series = new ConvexSeries(problem, shifted(objective, shifts), kernels);
    return new ConvexRelaxation(objective, shifts, series);
  }

  /** Returns null if the box is proven to hold no feasible point. */
  @Nullable Estimate estimate(Box box, Budget budget) {
    double[] costs = objective.costs.clone();
    Arrays.setAll(costs, j -> shifts[j] == 0 ? costs[j] : costs[j] - shifts[j] * box.centre(j));
    series.bound(box.lower(), box.upper());
    Verdict relaxed = series.solve(costs, budget);
    if (relaxed.status() == Status.INFEASIBLE) {
      return null;
    }
    double[] x = relaxed.evaluation().x();
    double[] y = relaxed.evaluation().rowDuals();
    Tangent tangent = objective.lagrangianAt(x, y);
    double noise = Tolerances.BOUND_ERROR * tangent.size();
    double bound = tangent.value() - noise;
    double[] errors = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double slope = tangent.slopes()[j];
      if (shifts[j] != 0) {
        errors[j] = shifts[j] * (x[j] - box.lower()[j]) * (box.upper()[j] - x[j]) / 2;
        slope += shifts[j] * (x[j] - box.centre(j));
      }
      bound += Quadratic.leastChange(box, j, x[j], slope, tangent.slopeSizes()[j]) - errors[j];
    }
    return new Estimate(
        Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound, x, y, errors, noise);
  }
}
