package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;

/** An immutable symmetric matrix P, in whatever form it was given. */
public interface SymmetricMatrix {
  int order();

  double get(int row, int column);

  /** Sets y to Px. The cost follows the nonzeros of x wherever the form allows. */
  void multiply(double[] x, double[] y, Scratch scratch);

  /** Sets y to Px, and {@code sizes} to |P||x| or, where that would expand P, to a lower bound. */
  void multiplyWithSizes(double[] x, double[] y, double[] sizes, Scratch scratch);

  /** Sets y to Px in compensated arithmetic, and {@code sizes} to those of all its terms. */
  void multiplyAccurately(double[] x, double[] y, double[] sizes);

  /** Copies a row's entries in the chosen columns to consecutive places. */
  default void gatherRow(int row, IndexSet chosen, double[] out) {
    for (int slot = 0; slot < chosen.size(); slot++) {
      out[slot] = get(row, chosen.get(slot));
    }
  }

  /**
   * Writes the upper triangle of the chosen principal submatrix, column-major, from the column in
   * slot {@code first} on.
   */
  void gatherUpper(
      IndexSet chosen, int first, double[] out, int stride, DenseKernels kernels, Scratch scratch);

  /** The number of entries that a product with a full vector reads. */
  long storedEntries();

  /** Whether every entry off the diagonal is known to be zero. */
  boolean isDiagonal();

  /** Whether every entry is zero. */
  boolean isZero();

  /** The matrix that this one is a view of; itself if it is none. */
  default SymmetricMatrix source() {
    return this;
  }

  /** The index in the source that an index stands for. */
  default int sourceIndex(int index) {
    return index;
  }

  /** Returns {@code factor} P. */
  SymmetricMatrix times(double factor);
}
