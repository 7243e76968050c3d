package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/** A symmetric matrix given entry by entry, dense or sparse, with both triangles stored. */
public record ExplicitSymmetric(RowMatrix entries) implements SymmetricMatrix {
  @Override
  public int order() {
    return entries.rows;
  }

  @Override
  public double get(int row, int column) {
    return entries.get(row, column);
  }

  @Override
  public void multiply(double[] x, double[] y, Scratch scratch) {
    Arrays.fill(y, 0, order(), 0);
    entries.addTransposed(x, 0, y);
  }

  @Override
  public void multiplyWithSizes(double[] x, double[] y, double[] sizes, Scratch scratch) {
    Arrays.fill(y, 0, order(), 0);
    Arrays.fill(sizes, 0, order(), 0);
    entries.addTransposedWithSizes(x, y, sizes);
  }

  @Override
  public void multiplyAccurately(double[] x, double[] y, double[] sizes) {
    entries.multiplyTransposedAccurately(x, y, sizes);
  }

  @Override
  public void gatherRow(int row, IndexSet chosen, double[] out) {
    entries.gatherRow(row, chosen, out, 0);
  }

  @Override
  public void gatherUpper(
      IndexSet chosen, int first, double[] out, int stride, DenseKernels kernels, Scratch scratch) {
    boolean leading = chosen.isLeading();
    for (int slot = first; slot < chosen.size(); slot++) {
      int start = entries.start(chosen.get(slot));
      if (entries instanceof SparseRows) {
        entries.gatherRow(chosen.get(slot), chosen, out, slot * stride);
      } else if (leading) {
        System.arraycopy(entries.values, start, out, slot * stride, slot + 1);
      } else {
        chosen.gather(slot + 1, entries.values, start, out, slot * stride);
      }
    }
  }

  @Override
  public long storedEntries() {
    return entries.start(order());
  }

  @Override
  public boolean isDiagonal() {
    for (int i = 0; i < order(); i++) {
      for (int p = entries.start(i); p < entries.start(i + 1); p++) {
        if (entries.values[p] != 0 && entries.columnAt(i, p) != i) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public boolean isZero() {
    return Vectors.maxAbs(entries.start(order()), entries.values, 0) == 0;
  }

  @Override
  public SymmetricMatrix times(double factor) {
    double[] factors = new double[order()];
    double[] ones = new double[order()];
    Arrays.fill(factors, factor);
    Arrays.fill(ones, 1);
    return new ExplicitSymmetric(entries.scaled(factors, ones));
  }
}
