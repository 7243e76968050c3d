package io.qpivot.kernel;

/**
 * A back end that another module offers through {@link java.util.ServiceLoader}. One instance
 * serves all threads, and constructing it must load nothing native. Its kernels may throw {@link
 * KernelUnavailableException} from any call, provided that they have changed no operand.
 */
public interface KernelProvider {
  /** The name that users choose it by, in lower case. */
  String name();

  /** Whether its libraries are loaded already, so that opening it is cheap. */
  boolean isLoaded();

  /**
   * Opens kernels, having passed the {@link SelfCheck} in this process.
   *
   * @throws KernelUnavailableException if it cannot start
   */
  DenseKernels open(int threads);

  /** Says in one line what it runs on. Call it only after {@link #open} has succeeded. */
  String describe();
}
