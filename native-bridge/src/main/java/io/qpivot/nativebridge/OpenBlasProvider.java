package io.qpivot.nativebridge;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelProvider;

/** Offers OpenBLAS, called directly. */
public final class OpenBlasProvider implements KernelProvider {
  static final String NAME = "openblas";

  // Lambdas, not method references, which would load the classes that need the native jars.
  static final Library LIBRARY =
      new Library(() -> OpenBlasLoader.load(), () -> new OpenBlasKernels(1));

  /** For {@link java.util.ServiceLoader}. */
  public OpenBlasProvider() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean isLoaded() {
    return LIBRARY.isLoaded();
  }

  @Override
  public DenseKernels open(int threads) {
    LIBRARY.require();
    return new OpenBlasKernels(threads);
  }

  @Override
  public String describe() {
    return LIBRARY.require() + ", called directly";
  }
}
