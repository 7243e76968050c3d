package io.qpivot.gpu;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelProvider;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.kernel.SelfCheck;
import org.jspecify.annotations.Nullable;

/**
 * Offers the first CUDA device. A process gets one attempt to load the libraries. The device is
 * asked again by each solver, because memory that was short may have been freed.
 */
public final class CudaProvider implements KernelProvider {
  static final String NAME = "cuda";

  private volatile @Nullable String description;
  private @Nullable String loadFailure;

  /** For {@link java.util.ServiceLoader}. */
  public CudaProvider() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean isLoaded() {
    return description != null;
  }

  @Override
  public synchronized DenseKernels open(int threads) {
    if (description == null && loadFailure == null) {
      loadFailure = JcudaLoader.load();
    }
    if (loadFailure != null) {
      throw new KernelUnavailableException(loadFailure);
    }
    CudaKernels kernels = new CudaKernels();
    String device = kernels.start();
    if (description == null && !SelfCheck.passes(kernels)) {
      kernels.close();
      throw new KernelUnavailableException(SelfCheck.FAILURE);
    }
    description = "cuBLAS on " + device + ", through JCuda";
    return kernels;
  }

  @Override
  public String describe() {
    return String.valueOf(description);
  }
}
