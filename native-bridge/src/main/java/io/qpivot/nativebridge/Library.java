package io.qpivot.nativebridge;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.kernel.SelfCheck;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A native library, which a process gets one attempt to load. The outcome is kept. */
final class Library {
  private final Supplier<String> loader;
  private final Supplier<DenseKernels> kernels;
  private volatile @Nullable String description;
  private @Nullable String failure;

  /** Takes what loads the library and describes it, and what opens kernels to check it with. */
  Library(Supplier<String> loader, Supplier<DenseKernels> kernels) {
    this.loader = loader;
    this.kernels = kernels;
  }

  boolean isLoaded() {
    return description != null;
  }

  /**
   * Loads and checks the library if that has not been tried, and returns its description.
   *
   * @throws KernelUnavailableException if it does not work
   */
  synchronized String require() {
    if (description == null && failure == null) {
      load();
    }
    String loaded = description;
    if (loaded == null) {
      throw new KernelUnavailableException(String.valueOf(failure));
    }
    return loaded;
  }

  private void load() {
    // Unpacking takes a file lock, which a pending interrupt would fail for the whole process.
    boolean interrupted = Thread.interrupted();
    try {
      String loaded = loader.get();
      try (DenseKernels checked = kernels.get()) {
        if (!SelfCheck.passes(checked)) {
          throw new KernelUnavailableException(SelfCheck.FAILURE);
        }
      }
      description = loaded;
    } catch (LinkageError | RuntimeException e) {
      failure = KernelUnavailableException.reasonFor(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
