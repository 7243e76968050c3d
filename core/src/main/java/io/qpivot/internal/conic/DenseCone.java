package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/** A symmetric block. Products are formed transposed, as Y dS inv(S), to run along columns. */
final class DenseCone extends Cone {
  private static final int PANEL = 128;

  private final DenseKernels kernels;
  private final Pattern pattern;
  private final SchurBlock schurBlock;
  private final Lanczos lanczos;
  private final double[] slackFactor = new double[length];
  private final double[] dualFactor = new double[length];
  private final double[] secondOrder = new double[length];
  private final double[] product = new double[length];
  private final double[] work = new double[length];
  private final double[] spare = new double[length];

  DenseCone(BlockData data, DenseKernels kernels) {
    super(data);
    this.kernels = kernels;
    pattern = new Pattern(data, kernels);
    schurBlock = new SchurBlock(data, kernels, product, spare, work);
    lanczos = new Lanczos(order, pattern);
  }

  /** With S = R'R and L = inv(R'), inv(S) = L'L. Panels skip the zeros of L. */
  @Override
  void invert() {
    Arrays.fill(work, 0);
    Arrays.fill(inverse, 0);
    data.addToDiagonal(work, 1);
    for (int first = 0; first < order; first += PANEL) {
      int width = Math.min(PANEL, order - first);
      int corner = first * (order + 1);
      kernels.solveTransposed(
          order - first, width, slackFactor, corner, order, work, corner, order);
      kernels.addGram(first + width, width, 1, work, first, order, inverse, 0, order);
    }
    for (int i = 0; i < order; i++) {
      inverse[i * (order + 1)] /= 2;
    }
    Squares.addTranspose(order, 1, inverse);
  }

  @Override
  void addSchur(double[] schur, int stride, Budget budget) {
    schurBlock.addTo(schur, stride, inverse, dual, budget);
  }

  @Override
  void addRightSide(double target, boolean corrector, double[] sums) {
    if (feasible && !corrector) {
      return;
    }
    Arrays.fill(secondOrder, 0);
    if (corrector) {
      pattern.addProduct(dualStep, slackStep, secondOrder);
    }
    System.arraycopy(secondOrder, 0, product, 0, length);
    if (!feasible) {
      pattern.addProduct(dual, residual, product);
    }
    pattern.sampleProduct(product, inverse, work, spare);
    for (int piece = 1; piece < data.pieces; piece++) {
      sums[data.variables[piece]] +=
          target * data.trace(piece, inverse) - data.trace(piece, work) / 2;
    }
  }

  @Override
  void findDualStep(double target, boolean corrector) {
    if (corrector) {
      System.arraycopy(secondOrder, 0, product, 0, length);
    } else {
      Arrays.fill(product, 0);
    }
    pattern.addProduct(dual, slackStep, product);
    divideProduct(dualStep);
    Vectors.addScaled(length, target, inverse, 0, dualStep, 0);
    Vectors.addScaled(length, -1, dual, 0, dualStep, 0);
  }

  @Override
  double[] response(double[] change) {
    data.combine(change, 0, work);
    Arrays.fill(product, 0);
    pattern.addProduct(dual, work, product);
    divideProduct(work);
    return work;
  }

  /** Writes -sym(product inv(S)). */
  private void divideProduct(double[] into) {
    Arrays.fill(into, 0);
    Squares.addProduct(kernels, order, product, inverse, into);
    Squares.addTranspose(order, -0.5, into);
  }

  @Override
  double reach(boolean primal) {
    double least =
        primal
            ? lanczos.leastEigenvalue(slackFactor, slackStep, true)
            : lanczos.leastEigenvalue(dualFactor, dualStep, false);
    return least >= 0 ? Double.POSITIVE_INFINITY : -1 / least;
  }

  @Override
  boolean admits(boolean primal, double stepLength) {
    double[] factor = primal ? slackFactor : dualFactor;
    System.arraycopy(primal ? slack : dual, 0, factor, 0, length);
    Vectors.addScaled(length, stepLength, primal ? slackStep : dualStep, 0, factor, 0);
    return kernels.cholesky(order, factor, 0, order);
  }
}
