package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.dense.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Draws certificates from diverging iterates, and checks them on the problem's own data.
 *
 * <p>A semidefinite Y with tr(Fi Y) = 0 and tr(F0 Y) > 0 proves that no x is feasible. A direction
 * d with semidefinite sum di Fi and c'd < 0 proves that no Y is. Each error is judged against its
 * own terms, so no scaling of a row or a variable can pass for a proof, and must be far below the
 * margin of the strict inequality. The bounded part of an iterate is noise, and is cut away first.
 */
final class Certificates {

  private final Program problem;
  private final Magnitudes sizes;
  private final Optimality optimality;

  Certificates(Program problem, Magnitudes sizes, Optimality optimality) {
    this.problem = problem;
    this.sizes = sizes;
    this.optimality = optimality;
  }

  /** Returns a proof of infeasibility with tr(F0 Y) = 1, or null. */
  double @Nullable [][] infeasibility(double[][] dual) {
    double largest = 0;
    for (int b = 0; b < dual.length; b++) {
      largest = Math.max(largest, Vectors.maxAbs(problem.blocks().get(b).diagonalOf(dual[b])));
    }
    for (double cut : Tolerances.CERTIFICATE_CUTS) {
      double[][] proof = new double[dual.length][];
      double gain = 0;
      for (int b = 0; b < dual.length; b++) {
        proof[b] = withoutSmallRows(problem.blocks().get(b), dual[b], cut * largest);
        gain += problem.blocks().get(b).trace(0, proof[b]);
      }
      for (double[] block : proof) {
        divide(block, Math.abs(gain));
      }
      if (gain > 0 && provesInfeasible(proof)) {
        return proof;
      }
    }
    return null;
  }

  private static double[] withoutSmallRows(BlockData data, double[] value, double least) {
    double[] kept = value.clone();
    for (int i = 0; i < data.order; i++) {
      if (value[data.cell(i, i)] < least) {
        for (int j = data.diagonal ? i : 0; j < (data.diagonal ? i + 1 : data.order); j++) {
          kept[data.cell(i, j)] = 0;
          kept[data.cell(j, i)] = 0;
        }
      }
    }
    return kept;
  }

  boolean provesInfeasible(double[][] proof) {
    double[] traces = new double[problem.costs().length + 1];
    double[] terms = new double[traces.length];

    for (int b = 0; b < proof.length; b++) {
      BlockData data = problem.blocks().get(b);
      double[] diagonal = data.diagonalOf(proof[b]);
      for (int piece = 0; piece < data.pieces; piece++) {
        traces[data.variables[piece] + 1] += data.trace(piece, proof[b]);
      }
      for (int k = 0; k < data.values.length; k++) {
        double size = Math.sqrt(diagonal[data.rows[k]] * diagonal[data.columns[k]]);
        terms[data.owners[k] + 1] += Math.abs(data.weights[k]) * size;
      }
    }
    double allowed = Tolerances.certificateError(traces[0] / terms[0]);
    boolean holds = allowed > 0;
    for (int i = 1; i < traces.length; i++) {
      holds &= Math.abs(traces[i]) <= allowed * terms[i] && Double.isFinite(terms[i]);
    }
    for (int b = 0; b < proof.length && holds; b++) {
      BlockData data = problem.blocks().get(b);
      holds = isSemidefinite(data, proof[b].clone(), data.diagonalOf(proof[b]), allowed);
    }
    return holds;
  }

  /** Returns an improving ray with c'd = -1, or null. */
  double @Nullable [] ray(double[] x) {
    double largest = Vectors.maxAbsProduct(x.length, x, 0, sizes.norms, 0);
    for (double cut : Tolerances.CERTIFICATE_CUTS) {
      double[] ray = new double[x.length];
      double slope = 0;
      for (int i = 0; i < x.length; i++) {
        ray[i] = Math.abs(x[i]) * sizes.norms[i] >= cut * largest ? x[i] : 0;
        slope += problem.costs()[i] * ray[i];
      }
      divide(ray, Math.abs(slope));
      if (slope < 0 && isRay(ray)) {
        return ray;
      }
    }
    return null;
  }

  /** Returns the ray of a variable that has a cost and is in no constraint, or null. */
  double @Nullable [] looseVariable() {
    for (int i = 0; i < sizes.norms.length; i++) {
      if (sizes.norms[i] == 0 && problem.costs()[i] != 0) {
        double[] ray = new double[sizes.norms.length];
        ray[i] = -1 / problem.costs()[i];
        return isRay(ray) ? ray : null;
      }
    }
    return null;
  }

  boolean isRay(double[] ray) {
    double slope = 0;
    double slopeTerms = 0;
    for (int i = 0; i < ray.length; i++) {
      slope += problem.costs()[i] * ray[i];
      slopeTerms += Math.abs(problem.costs()[i] * ray[i]);
    }
    double allowed = Tolerances.certificateError(-slope / slopeTerms);
    boolean holds = allowed > 0;
    for (int b = 0; b < problem.blocks().size() && holds; b++) {
      BlockData data = problem.blocks().get(b);
      double[] terms = new double[data.order];
      for (int k = data.starts[1]; k < data.values.length; k++) {
        if (data.rows[k] == data.columns[k]) {
          terms[data.rows[k]] += Math.abs(data.values[k] * ray[data.owners[k]]);
        }
      }
      double[] change = new double[data.length()];
      data.combine(ray, 0, change);
      holds = isSemidefinite(data, change, terms, allowed);
    }
    return holds;
  }

  /** Whether a value, which is overwritten, is semidefinite but for a share of its diagonal. */
  private boolean isSemidefinite(BlockData data, double[] value, double[] terms, double allowed) {
    for (int i = 0; i < data.order; i++) {
      for (int j = 0; terms[i] == 0 && !data.diagonal && j < data.order; j++) {
        if (value[data.cell(j, i)] != 0) {
          return false;
        }
      }
    }
    Squares.divideBothSides(data, terms, value);
    data.addToDiagonal(value, allowed);
    return optimality.isDefinite(data, value);
  }

  private static void divide(double[] values, double divisor) {
    for (int k = 0; k < values.length; k++) {
      values[k] /= divisor;
    }
  }
}
