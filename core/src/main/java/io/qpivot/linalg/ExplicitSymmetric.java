package io.qpivot.linalg;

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
  public void gatherUpper(IndexSet chosen, double[] out, DenseKernels kernels, Scratch scratch) {
    int size = chosen.size();
    for (int slot = 0; slot < size; slot++) {
      if (entries instanceof DenseRows) {
        int start = entries.start(chosen.get(slot));
        for (int above = 0; above <= slot; above++) {
          out[slot * size + above] = entries.values[start + chosen.get(above)];
        }
      } else {
        entries.gatherRow(chosen.get(slot), chosen, out, slot * size);
      }
    }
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
