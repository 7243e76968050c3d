package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import java.util.Arrays;

/**
 * Solves a partition's equations by iterative refinement against the matrices themselves, so the
 * factor need only be roughly right. Given are the values of the held indices and the duals of the
 * others; the rest follows from Px + c = A'y + z, where a row's cost is taken off its dual.
 */
final class Refinement {
  private static final int MOST_ROUNDS = 8;

  private final Partition partition;
  private final BorderedFactor factor;
  private final int variables;
  private final double[] work;
  private final double[] gradient;

  Refinement(Partition partition, BorderedFactor factor) {
    this.partition = partition;
    this.factor = factor;
    variables = partition.variables();
    work = new double[partition.size()];
    gradient = new double[variables];
  }

  /**
   * Refines from the point as it stands, and returns the relative residual that is left.
   *
   * @param coupling the share of the duals' size that counts toward that of the values, and back
   */
  double refine(
      ScaledMatrices matrices, KktPoint point, double[] costs, double goal, double coupling) {
    double error = evaluate(matrices, point, costs, coupling);
    for (int round = 0; round < MOST_ROUNDS && error > goal; round++) {
      factor.solve(work);
      correct(point, 1);
      double before = error;
      error = evaluate(matrices, point, costs, coupling);
      // The first error is relative to a point that may be far off, so it says little.
      if (round > 0 && !(error < before / 2)) {
        break;
      }
    }
    return error;
  }

  /** Starts a point as the response to a unit change of whatever an index keeps fixed. */
  void startColumn(ScaledMatrices matrices, int index, double sign, KktPoint column) {
    column.clear();
    boolean held = partition.side(index) != Side.BETWEEN;
    (held ? column.values : column.duals)[index] = sign;
    factor.solveFor(matrices, index, partition.isMember(index), work);
    correct(column, held && index < variables ? -sign : sign);
  }

  private void correct(KktPoint point, double weight) {
    IndexSet free = partition.free();
    for (int slot = 0; slot < free.size(); slot++) {
      int j = free.get(slot);
      point.values[j] += weight * work[j];
    }
    for (int i = variables; i < work.length; i++) {
      if (partition.side(i) != Side.BETWEEN) {
        point.duals[i] -= weight * work[i];
      }
    }
  }

  /** Fills in what follows from x and y, leaves the residual in the work vector, and sizes it. */
  private double evaluate(
      ScaledMatrices matrices, KktPoint point, double[] costs, double coupling) {
    int size = work.length;
    matrices.multiplyHessian(point.values, point.pull);
    for (int j = 0; j < variables; j++) {
      gradient[j] = point.pull[j] + costs[j];
    }
    for (int i = variables; i < size; i++) {
      work[i] = costs[i] - point.duals[i];
    }
    matrices.rows().addTransposed(work, variables, gradient);
    matrices.rows().multiply(point.values, work, variables);
    // A held variable takes the gradient as its dual, and a free one keeps its own.
    Arrays.fill(work, 0, variables, 0);
    double dualError = 0;
    IndexSet free = partition.free();
    for (int slot = 0; slot < free.size(); slot++) {
      int j = free.get(slot);
      work[j] = point.duals[j] - gradient[j];
      dualError = Math.max(dualError, Math.abs(work[j]));
      gradient[j] = point.duals[j];
    }
    System.arraycopy(gradient, 0, point.duals, 0, variables);
    for (int i = variables; i < size; i++) {
      if (partition.side(i) == Side.BETWEEN) {
        point.values[i] = work[i];
      }
      work[i] = point.values[i] - work[i];
    }
    double valueSize = point.valueSize();
    double dualSize = dualSize(matrices, point, costs);
    return Math.max(
        share(dualError, dualSize + coupling * valueSize),
        share(Vectors.maxAbs(size - variables, work, variables), valueSize + coupling * dualSize));
  }

  /** The size that the rounding of a dual scales with. */
  static double dualSize(ScaledMatrices matrices, KktPoint point, double[] costs) {
    return Math.max(
        Math.max(point.dualSize(), Vectors.maxAbs(costs.length, costs, 0)),
        matrices.largestDiagonalTerm(point.values));
  }

  private static double share(double residual, double size) {
    return residual == 0 ? 0 : residual / size;
  }
}
