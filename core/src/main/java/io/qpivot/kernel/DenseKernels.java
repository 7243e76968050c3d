package io.qpivot.kernel;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The cubic work of a solve, as one back end does it.
 *
 * <p>A matrix is column-major inside a flat array: entry (i, j) is {@code a[offset + i + j *
 * stride]}. Operands may be disjoint blocks of one array, and nothing outside the result block
 * changes. Any size may be zero. An instance belongs to one thread at a time, and allocates nothing
 * on the heap once its buffers have grown to the sizes in use.
 */
public interface DenseKernels extends AutoCloseable {
  /** The back end's name; one that routes among others names the last native one that it used. */
  String name();

  /** Why work meant for a native back end went elsewhere, if any has. */
  default Optional<String> fallbackReason() {
    return Optional.empty();
  }

  /**
   * Announces the order of the dense Hessian that the next calls serve, or 0 for any other form.
   *
   * @return the device that should keep it, or null if it stays on the host
   */
  default @Nullable Device deviceFor(int order) {
    return null;
  }

  /** Reports that the device failed. Only a back end that falls back returns. */
  default void giveUpDevice(KernelUnavailableException cause) {
    throw cause;
  }

  /**
   * Overwrites the upper triangle of a symmetric matrix with R, where A = R'R. The strict lower
   * triangle is neither read nor changed.
   *
   * @return false if a pivot was not positive; the upper triangle is then undefined
   */
  boolean cholesky(int order, double[] a, int offset, int stride);

  /** Overwrites B, which has {@code count} columns, with the solution X of R'X = B; R is upper. */
  void solveTransposed(
      int order,
      int count,
      double[] r,
      int rOffset,
      int rStride,
      double[] b,
      int bOffset,
      int bStride);

  /**
   * Adds {@code weight} A'A to the upper triangle of C, where A is {@code depth} by {@code order}.
   * The strict lower triangle is neither read nor changed.
   */
  void addGram(
      int order,
      int depth,
      double weight,
      double[] a,
      int aOffset,
      int aStride,
      double[] c,
      int cOffset,
      int cStride);

  /**
   * Adds {@code weight} op(A) B to C, which is {@code rows} by {@code columns}. B has {@code depth}
   * rows, and op(A) is A' if {@code transposeA}, else A.
   */
  void addProduct(
      boolean transposeA,
      int rows,
      int columns,
      int depth,
      double weight,
      double[] a,
      int aOffset,
      int aStride,
      double[] b,
      int bOffset,
      int bStride,
      double[] c,
      int cOffset,
      int cStride);

  /** Hears of work done outside these kernels, so that a wrapper can stop a long factorisation. */
  default void noteSparseWork(double operations) {}

  /** Releases threads and native memory. */
  @Override
  void close();
}
