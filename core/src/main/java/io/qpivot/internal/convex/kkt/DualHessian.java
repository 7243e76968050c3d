package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;

/**
 * The Hessian of the dual problem, for a definite P = R'R. It is the Gram matrix of the limits'
 * images Y, and duals λ give the point Rx = Yλ - R⁻ᵀq. R and Y are those of the range-space factor,
 * which so has little left to do for the same limits.
 */
public final class DualHessian {
  private final HessianFactor hessian;
  private final ConstraintImages images;
  private final double[] origin;
  private final double[] half;
  private final double[] weights;
  private final int[] imageSlots;

  DualHessian(int variables, int size, RangeSpaceFactor shared) {
    hessian = shared.hessian;
    images = shared.images;
    origin = new double[variables];
    half = new double[variables];
    weights = new double[size];
    imageSlots = new int[size];
  }

  /** Makes room for this many limits at a time. R must cover all the variables. */
  public void start(ScaledProblem problem, int capacity) {
    int n = origin.length;
    images.reserve(Math.min(problem.size(), capacity + capacity / 4));
    for (int slot = 0; slot < n; slot++) {
      origin[slot] = -problem.costs()[hessian.covered.get(slot)];
    }
    Vectors.solveUpperTransposed(n, hessian.r, 0, hessian.stride, origin, 0);
  }

  /** Writes the upper triangle on some limits, compactly, from a first column on. */
  public void gather(ScaledMatrices matrices, IndexSet limits, int first, double[] out) {
    images.provide(matrices, limits);
    int count = limits.size();
    for (int slot = 0; slot < count; slot++) {
      imageSlots[slot] = images.known.slotOf(limits.get(slot));
    }
    for (int j = first; j < count; j++) {
      for (int i = 0; i <= j; i++) {
        out[(j - first) * count + i] = images.product(imageSlots[i], imageSlots[j]);
      }
    }
  }

  /** Writes x and then Ax, for duals that are zero outside the limits last gathered. */
  public void findValues(ScaledMatrices matrices, double[] duals, double[] values) {
    int n = origin.length;
    int known = images.known.size();
    images.known.gather(known, duals, 0, weights, 0);
    System.arraycopy(origin, 0, half, 0, n);
    Vectors.addColumns(n, known, images.images, 0, hessian.stride, weights, 0, half, 0);
    Vectors.solveUpper(n, hessian.r, 0, hessian.stride, half, 0);
    for (int slot = 0; slot < n; slot++) {
      values[hessian.covered.get(slot)] = half[slot];
    }
    matrices.rows().multiply(values, values, n);
  }
}
