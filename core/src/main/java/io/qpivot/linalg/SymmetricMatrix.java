package io.qpivot.linalg;

import io.qpivot.kernel.DenseKernels;

/** An immutable symmetric matrix P, in whatever form it was given. */
public interface SymmetricMatrix {
  int order();

  double get(int row, int column);

  /** Sets y to Px. The cost follows the nonzeros of x wherever the form allows. */
  void multiply(double[] x, double[] y, Scratch scratch);

  /** Sets y to Px, and {@code sizes} to |P||x| or, where that would expand P, to a lower bound. */
  void multiplyWithSizes(double[] x, double[] y, double[] sizes, Scratch scratch);

  /** Writes the upper triangle of the chosen principal submatrix, column-major and compact. */
  void gatherUpper(IndexSet chosen, double[] out, DenseKernels kernels, Scratch scratch);

  /** Returns {@code factor} P. */
  SymmetricMatrix times(double factor);
}
