package io.qpivot.internal.search.global;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Heap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The objective, dense on its curved variables. Fixed variables are multiplied out, and squared
 * residuals of equalities are added, which change no feasible value and hide the negative curvature
 * that the equalities forbid.
 */
final class Quadratic {
  private static final double PENALTY = 32;

  final int[] curved;
  final int order;
  final double[] matrix;
  final double[] costs;
  private final ScaledProblem problem;
  private double constant;

  /** The Lagrangian at a point, with the sizes of the terms that bound its rounding. */
  record Tangent(double value, double size, double[] slopes, double[] slopeSizes) {}

  Quadratic(ScaledProblem problem, Box root) {
    this.problem = problem;
    int n = problem.variables();
    curved =
        IntStream.range(0, n)
            .filter(j -> root.radius(j) > 0 && problem.hessian().largestInRow(j) != 0)
            .toArray();
    order = curved.length;
    matrix = Heap.doubles((long) order * order);
    Arrays.setAll(matrix, k -> problem.hessian().get(curved[k / order], curved[k % order]));
    double[] fixed = new double[n];
    Arrays.setAll(fixed, j -> root.radius(j) == 0 ? root.lower()[j] : 0);
    costs = new double[n];
    problem.hessian().multiply(fixed, costs, 0);
    Arrays.setAll(costs, j -> root.radius(j) == 0 ? 0 : costs[j] + problem.costs()[j]);
    constant = problem.valueAt(fixed);
    for (int i = n; i < problem.size(); i++) {
      if (problem.lower()[i] == problem.upper()[i]) {
        addSquare(i - n, problem.lower()[i], root);
      }
    }
  }

  private void addSquare(int row, double target, Box root) {
    RowMatrix rows = problem.rows();
    double[] a = new double[order];
    for (int p = rows.start(row); p < rows.start(row + 1); p++) {
      if (rows.valueAt(p) != 0) {
        int slot = Arrays.binarySearch(curved, rows.columnAt(row, p));
        if (slot < 0 || !root.isFinite(curved[slot])) {
          return;
        }
        a[slot] = rows.valueAt(p);
      }
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order && a[i] != 0; j++) {
        matrix[i * order + j] += PENALTY * (a[i] * a[j]);
      }
      costs[curved[i]] -= PENALTY * target * a[i];
    }
    constant += PENALTY * target * target / 2;
  }

  /** Expands f(x) - y'(Ax - limits), which is nowhere above f on the feasible set, for any y. */
  Tangent lagrangianAt(double[] x, double[] rowDuals) {
    int n = x.length;
    double[] slopes = costs.clone();
    double[] sizes = Arrays.stream(costs).map(Math::abs).toArray();
    double value = constant;
    double size = Math.abs(constant);
    double[] y = new double[rowDuals.length];
    for (int i = 0; i < y.length; i++) {
      double term =
          rowDuals[i] * (rowDuals[i] > 0 ? problem.lower()[n + i] : problem.upper()[n + i]);
      if (Double.isFinite(term)) {
        y[i] = -rowDuals[i];
        value += term;
        size += Math.abs(term);
      }
    }
    problem.rows().addTransposedWithSizes(y, slopes, sizes);
    for (int j = 0; j < n; j++) {
      value += slopes[j] * x[j];
    }
    for (int i = 0; i < order; i++) {
      double pull = 0;
      for (int j = 0; j < order; j++) {
        double term = matrix[i * order + j] * x[curved[j]];
        pull += term;
        sizes[curved[i]] += Math.abs(term);
      }
      slopes[curved[i]] += pull;
      value += pull * x[curved[i]] / 2;
    }
    for (int j = 0; j < n; j++) {
      size += sizes[j] * Math.abs(x[j]);
    }
    return new Tangent(value, size, slopes, sizes);
  }

  /** The least of slope (t - at) over a variable's range, less its rounding. */
  static double leastChange(Box box, int j, double at, double slope, double slopeSize) {
    double distance = (slope > 0 ? box.lower()[j] : box.upper()[j]) - at;
    if (Double.isInfinite(distance)) {
      return Math.abs(slope) <= Tolerances.ZERO_SLOPE * slopeSize ? 0 : Double.NEGATIVE_INFINITY;
    }
    return slope * distance - Tolerances.BOUND_ERROR * slopeSize * Math.abs(distance);
  }
}
