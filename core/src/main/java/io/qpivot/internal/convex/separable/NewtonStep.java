package io.qpivot.internal.convex.separable;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton step of the dual. With M the free assets' Gram matrix, the factors' block is M + F^-1,
 * which is definite. Eliminating it leaves a small program in the rows' multipliers.
 *
 * <p>M is singular where columns are dependent or few assets are free. So it is damped, as by
 * Levenberg and Marquardt, with a share of the diagonal that it would have if all were free.
 */
final class NewtonStep {
  final double[] onFactors;
  final double[] onRows;
  private final Coupling coupling;
  private final Rows rows;
  private final DenseKernels kernels;
  private final FreeGram gram;
  private final RowProgram program;
  private final int factors;

  /** F^-1, or nothing for the identity. */
  private final double[] precision;

  /** Each column's sum of squares. */
  private final double[] lengths;

  /** R with R'R = M + F^-1, and R'^-1 times the block between the factors and the rows. */
  private final double[] root;

  private final double[] border;
  private final double[] damped;
  private double factoredDamping = Double.NaN;

  NewtonStep(Coupling coupling, Rows rows, DenseKernels kernels) {
    this.coupling = coupling;
    this.rows = rows;
    this.kernels = kernels;
    factors = coupling.factors.count();
    gram = new FreeGram(coupling, kernels);
    program = new RowProgram(rows, kernels);
    onFactors = new double[factors];
    onRows = program.steps;
    root = Heap.doubles((long) factors * factors);
    border = Heap.doubles((long) factors * rows.count());
    precision = precision(coupling.factors.root());
    lengths = new double[coupling.columns.length];
    Arrays.setAll(
        lengths, j -> Vectors.dot(coupling.columns[j].values(), coupling.columns[j].values()));
    damped = Heap.doubles((long) lengths.length * lengths.length);
    lengths[coupling.trade] = coupling.assets();
    lengths[coupling.gross] = coupling.assets();
  }

  private double[] precision(double @Nullable [] covarianceRoot) {
    if (covarianceRoot == null) {
      return new double[0];
    }
    for (int k = 0; k < factors; k++) {
      root[k * factors + k] = 1;
    }
    double[] inverse = new double[root.length];
    kernels.solveTransposed(factors, factors, covarianceRoot, 0, factors, root, 0, factors);
    kernels.addGram(factors, factors, 1, root, 0, factors, inverse, 0, factors);
    mirror(inverse, factors);
    return inverse;
  }

  private static void mirror(double[] matrix, int order) {
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < j; i++) {
        matrix[j + i * order] = matrix[i + j * order];
      }
    }
  }

  /** Sets y to F^-1 x. */
  void divideByCovariance(double[] x, double[] y) {
    for (int k = 0; k < factors; k++) {
      y[k] = precision.length == 0 ? x[k] : Vectors.dot(factors, precision, k * factors, x, 0);
    }
  }

  /**
   * Works out the step, and returns false if rounding has spoilt it.
   *
   * @param slopes the dual's gradient in the factors' multipliers
   * @param damping how far each held asset is taken to give
   */
  boolean solve(Assets assets, double[] slopes, double damping) {
    if (gram.update(assets) | damping != factoredDamping) {
      factoredDamping = Double.NaN;
      if (!factor(damping)) {
        return false;
      }
      factoredDamping = damping;
    }
    System.arraycopy(slopes, 0, onFactors, 0, factors);
    Vectors.solveUpperTransposed(factors, root, 0, factors, onFactors, 0);
    for (int r = 0; r < rows.count(); r++) {
      program.predicted[r] =
          rows.values[r] - Vectors.dot(factors, border, r * factors, onFactors, 0);
    }
    if (!program.solve()) {
      return false;
    }
    for (int r = 0; r < rows.count(); r++) {
      Vectors.addScaled(factors, -onRows[r], border, r * factors, onFactors, 0);
    }
    Vectors.solveUpper(factors, root, 0, factors, onFactors, 0);
    return true;
  }

  private boolean factor(double damping) {
    int count = rows.count();
    gram.copyTo(damped);
    for (int j = 0; j < lengths.length; j++) {
      int diagonal = j * (lengths.length + 1);
      damped[diagonal] += Tolerances.ROUNDING * damped[diagonal] + damping * lengths[j];
    }
    gather(coupling.ofFactor, coupling.ofFactor, root);
    gather(coupling.ofFactor, coupling.ofRow, border);
    gather(coupling.ofRow, coupling.ofRow, program.schur);
    Vectors.addScaled(precision.length, 1, precision, 0, root, 0);
    for (int k = 0; precision.length == 0 && k < factors; k++) {
      root[k * factors + k]++;
    }
    // Rows that share a column are dependent however M is damped, and an empty one has no scale.
    for (int r = 0; r < count; r++) {
      double length = lengths[coupling.ofRow[r]];
      program.schur[r * count + r] +=
          length == 0
              ? damping
              : Tolerances.ROUNDING * program.schur[r * count + r] + 1e-4 * damping * length;
    }
    if (!kernels.cholesky(factors, root, 0, factors)) {
      return false;
    }
    kernels.solveTransposed(factors, count, root, 0, factors, border, 0, factors);
    kernels.addGram(count, factors, -1, border, 0, factors, program.schur, 0, count);
    mirror(program.schur, count);
    for (int r = 0; r < count; r++) {
      if (!(program.schur[r * count + r] > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Copies a block of the damped M; of a square one on the diagonal, the upper triangle. */
  private void gather(int[] down, int[] across, double[] block) {
    for (int j = 0; j < across.length; j++) {
      int from = across[j] * lengths.length;
      int to = j * down.length;
      int length = down == across ? j + 1 : down.length;
      for (int i = 0; i < length; i++) {
        block[to + i] = damped[from + down[i]];
      }
    }
  }
}
