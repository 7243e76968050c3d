package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/** A view of some rows and the same columns of a symmetric matrix; an index may be repeated. */
public final class SelectedSymmetric implements SymmetricMatrix {
  private final SymmetricMatrix source;
  private final int[] indices;

  private SelectedSymmetric(SymmetricMatrix source, int[] indices) {
    this.source = source;
    this.indices = indices;
  }

  /** Returns the view; one of a view looks straight at the source. */
  public static SymmetricMatrix of(SymmetricMatrix matrix, int[] indices) {
    int[] inSource = new int[indices.length];
    Arrays.setAll(inSource, k -> matrix.sourceIndex(indices[k]));
    return new SelectedSymmetric(matrix.source(), inSource);
  }

  @Override
  public SymmetricMatrix source() {
    return source;
  }

  @Override
  public int sourceIndex(int index) {
    return indices[index];
  }

  @Override
  public int order() {
    return indices.length;
  }

  @Override
  public double get(int row, int column) {
    return source.get(indices[row], indices[column]);
  }

  @Override
  public void multiply(double[] x, double[] y, Scratch scratch) {
    double[] product = scratch.next().atLeast(source.order());
    source.multiply(summed(x, scratch), product, scratch.next().next());
    spread(product, y);
  }

  @Override
  public void multiplyWithSizes(double[] x, double[] y, double[] sizes, Scratch scratch) {
    double[] product = new double[source.order()];
    double[] productSizes = new double[source.order()];
    source.multiplyWithSizes(summed(x, scratch), product, productSizes, scratch.next());
    spread(product, y);
    spread(productSizes, sizes);
  }

  @Override
  public void multiplyAccurately(double[] x, double[] y, double[] sizes) {
    double[] product = new double[source.order()];
    double[] productSizes = new double[source.order()];
    double[] magnitudes = Arrays.stream(x).map(Math::abs).toArray();
    source.multiplyAccurately(summed(magnitudes, new Scratch()), product, productSizes);
    spread(productSizes, sizes);
    source.multiplyAccurately(summed(x, new Scratch()), product, productSizes);
    spread(product, y);
  }

  private double[] summed(double[] x, Scratch scratch) {
    double[] sums = scratch.atLeast(source.order());
    Arrays.fill(sums, 0, source.order(), 0);
    for (int k = 0; k < indices.length; k++) {
      sums[indices[k]] += x[k];
    }
    return sums;
  }

  private void spread(double[] from, double[] to) {
    for (int k = 0; k < indices.length; k++) {
      to[k] = from[indices[k]];
    }
  }

  @Override
  public void gatherUpper(
      IndexSet chosen, int first, double[] out, int stride, DenseKernels kernels, Scratch scratch) {
    for (int slot = first; slot < chosen.size(); slot++) {
      int row = indices[chosen.get(slot)];
      for (int above = 0; above <= slot; above++) {
        out[slot * stride + above] = source.get(row, indices[chosen.get(above)]);
      }
    }
  }

  @Override
  public long storedEntries() {
    return source.storedEntries();
  }

  @Override
  public boolean isDiagonal() {
    return source.isDiagonal() && Arrays.stream(indices).distinct().count() == indices.length;
  }

  @Override
  public boolean isZero() {
    int[] distinct = Arrays.stream(indices).distinct().toArray();
    boolean semidefinite = source instanceof LowRankSymmetric;
    for (int i : distinct) {
      for (int k = 0; k < (semidefinite ? 1 : distinct.length); k++) {
        if (source.get(i, semidefinite ? i : distinct[k]) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public SymmetricMatrix times(double factor) {
    return new SelectedSymmetric(source.times(factor), indices);
  }
}
