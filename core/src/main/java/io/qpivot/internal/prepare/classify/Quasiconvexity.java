package io.qpivot.internal.prepare.classify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.FaceCurvature;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.ShiftedCholesky;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The test of Cottle and Ferland (1972). A nonconvex x'Px/2 + q'x is quasiconvex on x >= 0 exactly
 * when B = [P q; q' 0] has no positive entry and one negative eigenvalue. Variables that are not in
 * the objective are left out.
 */
final class Quasiconvexity {
  /** An eigenvalue of the bordered Hessian within this share of its norm is zero. */
  private static final double ZERO_EIGENVALUE = 1e-12;

  private Quasiconvexity() {}

  /** Why the objective is not quasiconvex on the orthant; empty if it is. */
  static Optional<String> obstacle(ScaledProblem problem, Budget budget) {
    RowMatrix hessian = problem.hessian();
    int[] used = IntStream.range(0, problem.variables()).filter(problem::isInObjective).toArray();
    for (int j : used) {
      if (problem.lower()[j] < 0) {
        return Optional.of(problem.name(j) + " may be negative");
      }
      if (problem.costs()[j] > 0
          || IntStream.range(hessian.start(j), hessian.start(j + 1))
              .anyMatch(p -> hessian.valueAt(p) > 0)) {
        return Optional.of("a term in " + problem.name(j) + " is positive");
      }
    }
    if (used.length > FaceCurvature.MOST_FREE) {
      return Optional.of("the objective has too many variables for the test");
    }
    return hasOneNegativeEigenvalue(used.length + 1, bordered(problem, used), new Watch(budget))
        ? Optional.empty()
        : Optional.of("the bordered Hessian has more than one negative eigenvalue");
  }

  private static double[] bordered(ScaledProblem problem, int[] used) {
    int order = used.length + 1;
    double[] matrix = Heap.doubles((long) order * order);
    double largestCost = Vectors.maxAbs(problem.variables(), problem.costs(), 0);
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j < used.length; j++) {
        matrix[i * order + j] = problem.hessian().get(used[i], used[j]);
      }
      double cost = largestCost == 0 ? 0 : problem.costs()[used[i]] / largestCost;
      matrix[i * order + used.length] = cost;
      matrix[used.length * order + i] = cost;
    }
    return matrix;
  }

  /**
   * With e all ones, e'Be is negative, so there is no second negative eigenvalue exactly when B -
   * Bee'B/e'Be is semidefinite. Dividing by the roots of the row sums gives B the norm 1.
   */
  private static boolean hasOneNegativeEigenvalue(int order, double[] matrix, Watch watch) {
    double[] sums = new double[order];
    Arrays.setAll(sums, i -> -Arrays.stream(matrix, i * order, (i + 1) * order).sum());
    double total = Arrays.stream(sums).sum();
    double[] roots = Arrays.stream(sums).map(Math::sqrt).toArray();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        double scale = roots[i] * roots[j];
        matrix[i * order + j] = scale == 0 ? 0 : matrix[i * order + j] / scale + scale / total;
      }
    }
    return ShiftedCholesky.of(order, matrix, ZERO_EIGENVALUE, watch).negativeDirection() == null;
  }
}
