package io.qpivot.kernel;

/** Opens back ends by name. */
public final class Backends {
  private Backends() {}

  /**
   * Opens a back end for one solver.
   *
   * @throws KernelUnavailableException if the named back end cannot start
   */
  public static DenseKernels open(String name, int threads) {
    if (name.equals("auto") || name.equals("java")) {
      return new JavaKernels();
    }
    throw new KernelUnavailableException("it is not on the class path");
  }
}
