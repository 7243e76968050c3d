package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * Factors a dense KKT matrix whose Hessian block is definite, by two Cholesky factorisations: P =
 * R'R, and the Schur complement S = Y'Y of the constraints' images.
 *
 * <p>R outlives a partition when that is cheaper than starting again: it is extended over variables
 * that became free, and those that became held count as constraints.
 */
final class RangeSpaceFactor implements BaseFactor {

  /** Level-2 work and copying are slower than cubic work by about this factor. */
  private static final double SLOW = 10;

  final HessianFactor hessian;
  final ConstraintImages images;
  private final DenseKernels kernels;
  private final Members members;

  private final IndexSet constraints;
  private final int[] imageSlots;
  private final double[] half;
  private final double[] multipliers;
  private final Scratch schurStore = new Scratch();
  private double[] schur = {};
  private int heldVariables;

  RangeSpaceFactor(int variables, int size, Members members, DenseKernels kernels) {
    this.kernels = kernels;
    this.members = members;
    hessian = new HessianFactor(variables, kernels);
    images = new ConstraintImages(size, hessian, kernels);
    constraints = new IndexSet(size);
    imageSlots = new int[size];
    half = new double[variables];
    multipliers = new double[size];
  }

  /** Drops what was computed from the matrices. */
  void forget() {
    hessian.leastPivot = 1;
    restart();
  }

  private void restart() {
    hessian.covered.clear();
    images.clear();
  }

  /** Whether the Hessian on these variables has a Cholesky factor, which is kept for later. */
  boolean isDefiniteOn(ScaledMatrices matrices, IndexSet variables) {
    forget();
    hessian.clear(variables.size(), matrices.variables());
    return hessian.cover(matrices, variables) || hessian.positive;
  }

  /** Extends the factor to the whole Hessian, and returns whether it is fit for use. */
  boolean coversAll(ScaledMatrices matrices) {
    if (hessian.covered.size() == matrices.variables()) {
      return true;
    }
    restart();
    return hessian.coverAll(matrices);
  }

  @Override
  public Result factor(ScaledMatrices matrices, boolean prune) {
    listConstraints(matrices.variables());
    if (hessian.covered.size() == 0 || !keepingIsCheaper()) {
      restart();
      hessian.clear(members.free.size(), matrices.variables());
      listConstraints(matrices.variables());
    }
    if (!hessian.cover(matrices, members.free)) {
      return Result.UNSUITED;
    }
    images.provide(matrices, constraints);
    gatherSchur();
    int count = constraints.size();
    if (kernels.cholesky(count, schur, 0, count) && pivotsAreClear()) {
      return Result.FACTORED;
    }
    return prune ? markDependentRows() : Result.UNSUITED;
  }

  private void listConstraints(int variables) {
    constraints.clear();
    for (int slot = 0; slot < hessian.covered.size(); slot++) {
      if (!members.free.contains(hessian.covered.get(slot))) {
        constraints.add(hessian.covered.get(slot));
      }
    }
    heldVariables = constraints.size();
    for (int slot = 0; slot < members.held.size(); slot++) {
      constraints.add(variables + members.held.get(slot));
    }
  }

  /** Compares operation counts. */
  private boolean keepingIsCheaper() {
    double free = members.free.size();
    double rows = members.held.size();
    double old = hessian.covered.size();
    double grown = free + heldVariables;
    double known = images.known.size();
    double missing = images.missing(constraints);
    double all = constraints.size();
    double keeping =
        (grown * grown * grown - old * old * old + all * all * all) / 3
            + (known + SLOW) * (grown * grown - old * old)
            + missing * grown * (grown + 2 * known + missing)
            + 2 * SLOW * (grown * grown - free * free);
    double fresh =
        (free * free * free + rows * rows * rows) / 3
            + free * rows * (free + rows)
            + SLOW * free * free;
    return grown <= hessian.stride && keeping <= fresh;
  }

  private void gatherSchur() {
    int count = constraints.size();
    schur = schurStore.atLeast((long) count * count);
    for (int j = 0; j < count; j++) {
      imageSlots[j] = images.known.slotOf(constraints.get(j));
      for (int i = 0; i <= j; i++) {
        schur[j * count + i] = images.product(imageSlots[i], imageSlots[j]);
      }
    }
  }

  private boolean pivotsAreClear() {
    int count = constraints.size();
    for (int j = 0; j < count; j++) {
      if (!isClear(j, schur[j * count + j] * schur[j * count + j])) {
        return false;
      }
    }
    return true;
  }

  private boolean isClear(int constraint, double pivot) {
    return pivot
        > Tolerances.SMALLEST_SCHUR_PIVOT
            * images.product(imageSlots[constraint], imageSlots[constraint]);
  }

  /** Factors S column by column, passing over the rows that earlier constraints all but span. */
  private Result markDependentRows() {
    int count = constraints.size();
    int kept = 0;
    for (int j = 0; j < count; j++) {
      int column = kept * count;
      for (int i = 0; i < kept; i++) {
        schur[column + i] = images.product(imageSlots[i], imageSlots[j]);
      }
      Vectors.solveUpperTransposed(kept, schur, 0, count, schur, column);
      double pivot =
          images.product(imageSlots[j], imageSlots[j])
              - Vectors.dot(kept, schur, column, schur, column);
      if (kept < hessian.covered.size() && isClear(j, pivot)) {
        schur[column + kept] = Math.sqrt(pivot);
        imageSlots[kept++] = imageSlots[j];
      } else if (j < heldVariables) {
        return Result.UNSUITED;
      } else {
        members.dependent[members.free.size() + j - heldVariables] = true;
      }
    }
    return kept == count ? Result.FACTORED : Result.SINGULAR;
  }

  @Override
  public void solve(double[] b) {
    int order = hessian.covered.size();
    int free = members.free.size();
    int count = constraints.size();
    int stride = hessian.stride;
    Arrays.fill(half, 0, order, 0);
    for (int slot = 0; slot < free; slot++) {
      half[hessian.covered.slotOf(members.free.get(slot))] = b[slot];
    }
    Vectors.solveUpperTransposed(order, hessian.r, 0, stride, half, 0);
    for (int j = 0; j < count; j++) {
      double target = j < heldVariables ? 0 : b[free + j - heldVariables];
      multipliers[j] = Vectors.dot(order, images.images, imageSlots[j] * stride, half, 0) - target;
    }
    Vectors.solveUpperTransposed(count, schur, 0, count, multipliers, 0);
    Vectors.solveUpper(count, schur, 0, count, multipliers, 0);
    for (int j = 0; j < count; j++) {
      Vectors.addScaled(order, -multipliers[j], images.images, imageSlots[j] * stride, half, 0);
    }
    Vectors.solveUpper(order, hessian.r, 0, stride, half, 0);
    for (int slot = 0; slot < free; slot++) {
      b[slot] = half[hessian.covered.slotOf(members.free.get(slot))];
    }
    System.arraycopy(multipliers, heldVariables, b, free, count - heldVariables);
  }

  @Override
  public int updateBudget() {
    return BaseFactor.denseBudget(members.size());
  }
}
