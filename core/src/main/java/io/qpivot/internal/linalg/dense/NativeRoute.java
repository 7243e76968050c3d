package io.qpivot.internal.linalg.dense;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelProvider;
import io.qpivot.kernel.KernelUnavailableException;
import org.jspecify.annotations.Nullable;

/** One native back end as {@link AutoKernels} sees it: not yet opened, open, or given up. */
final class NativeRoute implements AutoCloseable {
  private final String name;

  private final int threads;
  @Nullable DenseKernels kernels;
  @Nullable String failure;

  NativeRoute(String name, int threads) {
    this.name = name;

    this.threads = threads;
  }

  /** Returns the kernels, unless they have failed, or need a load that is not allowed. */
  @Nullable DenseKernels kernels(Providers providers, boolean mayLoad) {
    if (kernels == null && failure == null && (mayLoad || providers.offers(name))) {
      try {
        KernelProvider provider = providers.named(name);
        kernels = mayLoad || provider.isLoaded() ? provider.open(threads) : null;
      } catch (KernelUnavailableException e) {
        giveUp(e);
      }
    }
    return kernels;
  }

  void giveUp(KernelUnavailableException cause) {
    failure = name + ": " + cause.getMessage();
    close();
  }

  @Override
  public void close() {
    if (kernels != null) {
      kernels.close();
      kernels = null;
    }
  }
}
