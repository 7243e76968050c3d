package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Residuals;
import java.util.Arrays;

/**
 * Measures x and Y against the optimality conditions, from the problem's own data. A residual is
 * relative to the size of its terms, but that size is capped by the data's, so that a huge point
 * cannot hide an error. Its floor is 1, or less for tiny data, so that those cannot either.
 */
final class Optimality {

  private final Program problem;
  private final Magnitudes sizes;
  private final DenseKernels kernels;

  /** The size that the data suggest for the objective. */
  final double objectiveUnit;

  /** The size that each dual equation's error was last divided by. */
  final double[] dualScales;

  /** The size that the gap was last divided by. */
  double gapScale;

  double objective;
  double dualObjective;

  Optimality(Program problem, Magnitudes sizes, double objectiveUnit, DenseKernels kernels) {
    this.objectiveUnit = objectiveUnit;
    this.problem = problem;
    this.sizes = sizes;
    this.kernels = kernels;
    dualScales = new double[problem.costs().length];
  }

  /** Checks everything, the semidefiniteness of both matrices included. */
  Residuals check(double[] x, double[][] dual) {
    Residuals linear = checkEquations(x, dual);
    double worst = linear.dual();
    for (int b = 0; b < dual.length; b++) {
      BlockData data = problem.blocks().get(b);
      double deficit = deficit(data, dual[b]);
      if (deficit != 0) {
        worst = Math.max(worst, deficit / Math.min(1, sizes.dualUnit));
      }
    }
    return new Residuals(primalResidual(x), worst, linear.gap());
  }

  /** The dual equations and the gap alone, which take no factorisation. */
  Residuals checkEquations(double[] x, double[][] dual) {
    double[] costs = problem.costs();
    double[] traces = new double[costs.length];
    double[] terms = new double[costs.length];
    double objectiveTerms = 0;
    dualObjective = 0;
    for (int b = 0; b < dual.length; b++) {
      BlockData data = problem.blocks().get(b);
      dualObjective += data.trace(0, dual[b]);
      objectiveTerms += terms(data, 0, dual[b]);
      data.addTraces(dual[b], traces);
      for (int piece = 1; piece < data.pieces; piece++) {
        terms[data.variables[piece]] += terms(data, piece, dual[b]);
      }
    }
    objective = 0;
    double worst = 0;
    double complementarity = -dualObjective;
    for (int i = 0; i < costs.length; i++) {
      objective += costs[i] * x[i];
      objectiveTerms += Math.abs(costs[i] * x[i]);
      complementarity += traces[i] * x[i];
      double floor = Math.max(Double.MIN_NORMAL, Math.min(1, sizes.norms[i] * sizes.dualUnit));
      dualScales[i] =
          Math.max(Math.max(floor, Math.abs(costs[i])), Math.min(terms[i], sizes.largestCost));
      worst = Math.max(worst, Math.abs(traces[i] - costs[i]) / dualScales[i]);
    }
    gapScale =
        Math.max(
            Math.max(Math.abs(objective), Math.abs(dualObjective)),
            Math.max(
                Math.min(1, objectiveUnit),
                Tolerances.CANCELLED_SHARE * Math.min(objectiveTerms, objectiveUnit)));
    double gap = Math.max(Math.abs(objective - dualObjective), Math.abs(complementarity));
    return new Residuals(0, worst, gap / gapScale);
  }

  private static double terms(BlockData data, int piece, double[] matrix) {
    double sum = 0;
    for (int k = data.starts[piece]; k < data.starts[piece + 1]; k++) {
      sum += Math.abs(data.weights[k] * matrix[data.cells[k]]);
    }
    return sum;
  }

  /** The most negative eigenvalue of F(x), with each row and column in units of its own data. */
  double primalResidual(double[] x) {
    double worst = 0;
    for (BlockData data : problem.blocks()) {
      double[] slack = new double[data.length()];
      data.combine(x, -1, slack);
      subtractRounding(data, x, slack);
      Squares.divideBothSides(data, rowScales(data), slack);
      double deficit = deficit(data, slack);
      worst = Math.max(worst, deficit);
      if (deficit > 0 && !data.diagonal) {
        // (t, 1; 1, 0) is never semidefinite, though its eigenvalue -1/t gets arbitrarily small.
        double hidden = deficit * Vectors.maxAbs(slack);
        worst = Math.max(worst, Math.min(1, hidden * hidden));
      }
    }
    return worst;
  }

  /** A huge x must be feasible by more than the rounding of its own terms. */
  private static void subtractRounding(BlockData data, double[] x, double[] slack) {
    for (int k = data.starts[1]; k < data.values.length; k++) {
      if (data.rows[k] == data.columns[k]) {
        slack[data.cells[k]] -=
            Math.ulp(1.0) * Math.abs(x[data.owners[k]]) * Math.abs(data.values[k]);
      }
    }
  }

  private double[] rowScales(BlockData data) {
    double[] scales = new double[data.order];
    for (int k = 0; k < data.values.length; k++) {
      double size = Math.abs(data.values[k]);
      if (data.owners[k] != BlockData.CONSTANT) {
        size = Math.min(1, size * Math.min(1, sizes.slackUnit / sizes.norms[data.owners[k]]));
      }
      scales[data.rows[k]] = Math.max(scales[data.rows[k]], size);
      scales[data.columns[k]] = Math.max(scales[data.columns[k]], size);
    }
    return scales;
  }

  /** Whether a block's value, which is overwritten, is positive definite. */
  boolean isDefinite(BlockData data, double[] value) {
    return data.diagonal
        ? deficit(data, value) == 0
        : Double.isFinite(Vectors.maxAbs(value))
            && kernels.cholesky(data.order, value, 0, data.order);
  }

  /** How far the least eigenvalue of a block's value lies below zero; infinite if unknown. */
  private double deficit(BlockData data, double[] value) {
    if (!Double.isFinite(Vectors.maxAbs(value))) {
      return Double.POSITIVE_INFINITY;
    }
    if (data.diagonal) {
      return Math.max(0, -Arrays.stream(value).min().orElse(0));
    }
    return kernels.cholesky(data.order, value.clone(), 0, data.order)
        ? 0
        : Math.max(0, -SymmetricEigen.valuesOf(data.order, value)[0]);
  }
}
