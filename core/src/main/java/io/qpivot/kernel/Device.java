package io.qpivot.kernel;

/**
 * A back end with memory of its own. It keeps the last symmetric matrix that it was given, and the
 * last factor that it made of one, so that neither crosses the bus again.
 */
public interface Device {
  /** An immutable symmetric matrix with both triangles stored. A device knows it by identity. */
  record Symmetric(int order, double[] values) {}

  /**
   * The matrix whose entry (i, j) is {@code weight scales[i] scales[j] P(indices[i], indices[j])},
   * for i and j below {@code order}.
   */
  record Part(Symmetric whole, int order, int[] indices, double[] scales, double weight) {}

  /** Sets y to Px. If it fails, y is undefined. */
  void multiply(Symmetric matrix, double[] x, double[] y);

  /**
   * Extends the Cholesky factor R of a part's first {@code known} rows and columns to all of it. If
   * it fails, the new columns are undefined, as their entries below the diagonal always are.
   *
   * @return false if a pivot was not positive
   */
  boolean extendFactor(Part part, int known, double[] r, int stride);

  /** Says that someone else is about to write a factor into this array. */
  void forgetFactor(double[] r);
}
