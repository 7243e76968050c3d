package io.qpivot.internal.linalg.dense;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import org.jspecify.annotations.Nullable;

/** One native back end as {@link AutoKernels} sees it: not yet opened, open, or given up. */
final class NativeRoute implements AutoCloseable {
  private final String name;

  private final int threads;
  private @Nullable DenseKernels kernels;
  private @Nullable String failure;

  NativeRoute(String name, int threads) {
    this.name = name;

    this.threads = threads;
  }

  /** Returns the kernels, unless they have failed, or need a load that is not allowed. */
  @Nullable DenseKernels kernels(Providers providers, boolean mayLoad) {
    if (kernels == null && failure == null && (mayLoad || providers.isLoaded(name))) {
      try {
        kernels = providers.named(name).open(threads);
      } catch (KernelUnavailableException e) {
        giveUp(e);
      }
    }
    return kernels;
  }

  /** The kernels, if they are open already. */
  @Nullable DenseKernels opened() {
    return kernels;
  }

  void giveUp(KernelUnavailableException cause) {
    failure = name + ": " + cause.getMessage();
    close();
  }

  @Nullable String failure() {
    return failure;
  }

  @Override
  public void close() {
    if (kernels != null) {
      kernels.close();
      kernels = null;
    }
  }
}
