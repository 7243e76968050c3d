package io.qpivot.kernel;

/**
 * Tries a back end on a known product. With R the upper triangle of entries j - i + 1, it forms R'R
 * in two ways, then recovers R by factoring one and by solving with the other.
 */
public final class SelfCheck {
  /** The reason to give for a back end that fails. */
  public static final String FAILURE = "it gave a wrong answer on a known product";

  private static final int N = 9;

  private SelfCheck() {}

  /** Returns whether all four kernels gave the known answer. */
  public static boolean passes(DenseKernels kernels) {
    double[] known = new double[N * N];
    for (int j = 0; j < N; j++) {
      for (int i = 0; i <= j; i++) {
        known[i + j * N] = j - i + 1;
      }
    }
    double[] factored = new double[N * N];
    double[] solved = new double[N * N];
    kernels.addGram(N, N, 1, known, 0, N, factored, 0, N);
    kernels.addProduct(true, N, N, N, 1, known, 0, N, known, 0, N, solved, 0, N);
    kernels.solveTransposed(N, N, known, 0, N, solved, 0, N);
    boolean right = kernels.cholesky(N, factored, 0, N);
    for (int i = 0; i < known.length; i++) {
      right &= Math.abs(factored[i] - known[i]) + Math.abs(solved[i] - known[i]) < 1e-10;
    }
    return right;
  }
}
