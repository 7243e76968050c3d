package io.qpivot.gpu;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.kernel.DenseKernels;

/**
 * Factors a matrix that is on the device: R11 = chol(A11), R12 = R11'\A12, A22 -= R12'R12, and on
 * into A22. cuBLAS has no factorisation, so each diagonal block visits the host.
 */
final class BlockedCholesky implements AutoCloseable {
  private static final int BLOCK = 128;

  private final Blas blas;
  private final DenseKernels host = Backends.open("java", 1);
  private final double[] diagonal = new double[BLOCK * BLOCK];

  BlockedCholesky(Blas blas) {
    this.blas = blas;
  }

  /** Returns whether every pivot was positive. */
  boolean factor(int order, DeviceBlock a) {
    for (int first = 0; first < order; first += BLOCK) {
      int size = Math.min(BLOCK, order - first);
      DeviceBlock corner = a.at(first, first);
      blas.download(size, size, corner, diagonal, 0, size);
      if (!host.cholesky(size, diagonal, 0, size)) {
        return false;
      }
      blas.upload(size, size, diagonal, 0, size, corner);
      eliminate(size, order - first - size, corner);
    }
    return true;
  }

  /** Given R11, turns A12 into R12 and A22 into its Schur complement. */
  void eliminate(int factored, int rest, DeviceBlock a) {
    if (factored > 0 && rest > 0) {
      blas.solveTransposed(factored, rest, a, a.at(0, factored));
      blas.addGram(rest, factored, -1, a.at(0, factored), a.at(factored, factored));
    }
  }

  @Override
  public void close() {
    host.close();
  }
}
