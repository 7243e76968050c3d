package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The matrix weight (D + UU'), with D diagonal and not negative. It is never multiplied out. */
public final class LowRankSymmetric implements SymmetricMatrix {
  /** Rows of U that are shorter than this waste most of a vector loop. */
  private static final int SHORT_ROW = 64;

  private final double weight;
  private final double[] specific;
  private final DenseRows loadings;
  private final double[] diagonal;

  /** U', if the rows of U are short. */
  private final @Nullable DenseRows factors;

  /** Takes over the diagonal of D, and U. */
  public LowRankSymmetric(double weight, double[] specific, DenseRows loadings) {
    this.weight = weight;
    this.specific = specific;
    this.loadings = loadings;
    factors = loadings.columns < SHORT_ROW ? loadings.transposed() : null;
    diagonal = new double[specific.length];
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = weight * (specific[i] + common(i, i));
    }
  }

  public double weight() {
    return weight;
  }

  /** An entry of D. */
  public double specific(int index) {
    return specific[index];
  }

  /** U. */
  public DenseRows loadings() {
    return loadings;
  }

  @Override
  public int order() {
    return specific.length;
  }

  @Override
  public double get(int row, int column) {
    return row == column ? diagonal[row] : weight * common(row, column);
  }

  private double common(int row, int column) {
    int rank = loadings.columns;
    return Vectors.dot(rank, loadings.values, row * rank, loadings.values, column * rank);
  }

  @Override
  public void multiply(double[] x, double[] y, Scratch scratch) {
    double[] exposure = scratch.atLeast(loadings.columns);
    Arrays.fill(exposure, 0, loadings.columns, 0);
    loadings.addTransposed(x, 0, exposure);
    if (factors != null) {
      for (int i = 0; i < specific.length; i++) {
        y[i] = weight * specific[i] * x[i];
      }
      for (int k = 0; k < loadings.columns; k++) {
        exposure[k] *= weight;
      }
      factors.addTransposed(exposure, 0, y);
      return;
    }
    loadings.multiply(exposure, y, 0);
    for (int i = 0; i < specific.length; i++) {
      y[i] = weight * (y[i] + specific[i] * x[i]);
    }
  }

  @Override
  public void multiplyWithSizes(double[] x, double[] y, double[] sizes, Scratch scratch) {
    multiply(x, y, scratch);
    for (int i = 0; i < specific.length; i++) {
      double own = diagonal[i] * x[i];
      sizes[i] = Math.abs(own) + Math.abs(y[i] - own);
    }
  }

  @Override
  public void multiplyAccurately(double[] x, double[] y, double[] sizes) {
    double[] exposure = new double[loadings.columns];
    double[] exposureSizes = new double[loadings.columns];
    loadings.multiplyTransposedAccurately(x, exposure, exposureSizes);
    loadings.multiplyAccurately(exposure, y, sizes);
    loadings.multiplyWithSizes(exposureSizes, new double[order()], sizes);
    for (int i = 0; i < specific.length; i++) {
      y[i] = weight * (y[i] + specific[i] * x[i]);
      sizes[i] = Math.abs(weight) * (sizes[i] + specific[i] * Math.abs(x[i]));
    }
  }

  @Override
  public void gatherUpper(
      IndexSet chosen, int first, double[] out, int stride, DenseKernels kernels, Scratch scratch) {
    int size = chosen.size();
    int rank = loadings.columns;
    double[] gathered = scratch.atLeast((long) size * rank);
    for (int slot = 0; slot < size; slot++) {
      System.arraycopy(loadings.values, chosen.get(slot) * rank, gathered, slot * rank, rank);
      if (slot >= first) {
        Arrays.fill(out, slot * stride, slot * stride + slot, 0);
        out[slot * stride + slot] = weight * specific[chosen.get(slot)];
      }
    }
    int added = size - first;
    int from = first * rank;
    int to = first * stride;
    kernels.addProduct(
        true, first, added, rank, weight, gathered, 0, rank, gathered, from, rank, out, to, stride);
    kernels.addGram(added, rank, weight, gathered, from, rank, out, to + first, stride);
  }

  @Override
  public long storedEntries() {
    return 2L * loadings.values.length + specific.length;
  }

  @Override
  public boolean isDiagonal() {
    return loadings.columns == 0;
  }

  @Override
  public boolean isZero() {
    return Vectors.maxAbs(diagonal.length, diagonal, 0) == 0;
  }

  @Override
  public SymmetricMatrix times(double factor) {
    return new LowRankSymmetric(weight * factor, specific, loadings);
  }
}
