package io.qpivot.nativebridge;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelProvider;

/** Offers jblas, bound to the current OpenBLAS. */
public final class JblasProvider implements KernelProvider {
  static final String NAME = "jblas";

  private static final Library LIBRARY =
      new Library(() -> JblasLoader.load(), () -> new JblasKernels(1));

  /** For {@link java.util.ServiceLoader}. */
  public JblasProvider() {}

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
    return new JblasKernels(threads);
  }

  @Override
  public String describe() {
    return LIBRARY.require();
  }
}
