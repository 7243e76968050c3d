package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.ldl.SparseLdl;
import io.qpivot.internal.linalg.matrix.MinimalResidual;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.prepare.presolve.SparseQp;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/** Newton's system as a sparse matrix, analysed once. */
final class AugmentedSystem implements NewtonSystem, MinimalResidual.Equations {

  private static final int MOST_REFINEMENTS = 6;

  private static final double REPLACEMENT = 1e20;

  private final int variables;
  private final int size;

  // The upper triangle by columns; each column ends with its diagonal entry.
  private final int[] starts;
  private final int[] indices;
  private final double[] given;
  private final double[] values;

  private final SparseLdl ldl;
  private final double[] residual;
  private final double[] rightSide;
  private final MinimalResidual krylov;

  /** By what factors the last refined solve missed its goals before refinement. */
  private double roughDualMiss;

  private double roughPrimalMiss;
  private double dualWeight;
  private double primalWeight;

  AugmentedSystem(SparseQp qp, DenseKernels kernels, Budget budget) {
    variables = qp.variables();
    size = qp.size();
    RowMatrix hessian = qp.hessian();
    RowMatrix rows = qp.rows();
    starts = new int[size + 1];
    double[] entries = Heap.doubles(hessian.start(variables) / 2L + rows.start(rows.rows()) + size);
    int[] rowIndices = new int[entries.length];
    int count = 0;
    for (int column = 0; column < size; column++) {
      RowMatrix matrix = column < variables ? hessian : rows;
      int row = column < variables ? column : column - variables;
      int p = matrix.start(row);
      int end = matrix.start(row + 1);
      for (; p < end && matrix.columnAt(row, p) < column; p++) {
        rowIndices[count] = matrix.columnAt(row, p);
        entries[count++] = matrix.valueAt(p);
      }
      rowIndices[count] = column;
      entries[count++] = p < end && matrix.columnAt(row, p) == column ? matrix.valueAt(p) : 0;
      starts[column + 1] = count;
    }
    indices = Arrays.copyOf(rowIndices, count);
    given = Arrays.copyOf(entries, count);
    values = given.clone();
    boolean[] positive = new boolean[size];
    Arrays.fill(positive, 0, variables, true);
    ldl = new SparseLdl(size, starts, indices, positive, kernels, budget);
    residual = new double[size];
    rightSide = new double[size];
    krylov = new MinimalResidual(size, Tolerances.LEAST_GAIN, 2);
  }

  @Override
  public double solvesPerFactor() {
    return ldl.flops() / (20.0 * (ldl.factorEntries() + indices.length + 5.0 * size));
  }

  @Override
  public boolean factor(double[] diagonal, double primalShift, double dualShift) {
    setDiagonal(diagonal, primalShift, dualShift);
    boolean sound = ldl.factor(values, Tolerances.SMALLEST_PIVOT, REPLACEMENT) == 0;
    setDiagonal(diagonal, Tolerances.KEPT_SHIFT * primalShift, Tolerances.KEPT_SHIFT * dualShift);
    return sound;
  }

  private void setDiagonal(double[] diagonal, double primalShift, double dualShift) {
    for (int k = 0; k < size; k++) {
      int at = starts[k + 1] - 1;
      values[at] = k < variables ? given[at] + diagonal[k] + primalShift : -diagonal[k] - dualShift;
    }
  }

  @Override
  public boolean factorMembers(boolean[] members, double primalShift, double dualShift) {
    for (int k = 0; k < size; k++) {
      int at = starts[k + 1] - 1;
      for (int p = starts[k]; p < at; p++) {
        values[p] = members[k] && members[indices[p]] ? given[p] : 0;
      }
      double magnitude = !members[k] ? 1 : k < variables ? given[at] + primalShift : dualShift;
      values[at] = k < variables ? magnitude : -magnitude;
    }
    boolean sound = ldl.factor(values, Tolerances.SMALLEST_PIVOT, REPLACEMENT) == 0;
    System.arraycopy(given, 0, values, 0, values.length);
    return sound;
  }

  @Override
  public void solveRoughly(double[] b) {
    ldl.solve(b);
  }

  @Override
  public void adapt(Regularisation regularisation) {
    regularisation.adapt(roughDualMiss, roughPrimalMiss);
  }

  @Override
  public void solve(double[] b, double dualGoal, double primalGoal) {
    dualWeight = 1 / dualGoal;
    primalWeight = 1 / primalGoal;
    System.arraycopy(b, 0, rightSide, 0, size);
    ldl.solve(b);
    multiply(b, residual);
    for (int k = 0; k < size; k++) {
      residual[k] = (k < variables ? dualWeight : primalWeight) * rightSide[k] - residual[k];
    }
    roughDualMiss = Vectors.maxAbs(variables, residual, 0);
    roughPrimalMiss = Vectors.maxAbs(size - variables, residual, variables);
    krylov.reduce(this, b, residual, 1, MOST_REFINEMENTS);
  }

  @Override
  public void precondition(double[] weighted, double[] direction) {
    for (int k = 0; k < size; k++) {
      direction[k] = weighted[k] / (k < variables ? dualWeight : primalWeight);
    }
    ldl.solve(direction);
  }

  @Override
  public void multiply(double[] direction, double[] image) {
    for (int k = 0; k < size; k++) {
      int at = starts[k + 1] - 1;
      double own = direction[k];
      double sum = values[at] * own;
      double spread = dualWeight * own;
      for (int p = starts[k]; p < at; p++) {
        sum += values[p] * direction[indices[p]];
        image[indices[p]] += values[p] * spread;
      }
      image[k] = (k < variables ? dualWeight : primalWeight) * sum;
    }
  }
}
