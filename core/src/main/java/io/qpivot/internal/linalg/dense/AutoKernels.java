package io.qpivot.internal.linalg.dense;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.Device;
import io.qpivot.kernel.KernelUnavailableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Sends each call to the back end that is fastest at its size, by the {@link Crossovers}.
 *
 * <p>Loading the native libraries is put off until the process has been asked for work that takes
 * as long in Java. A call that a native back end cannot take is tried on the next, and ends in
 * Java.
 *
 * <p>A GPU comes first for a call as large as a Cholesky of the threshold order, and for every call
 * but the small ones while the Hessian is of that order.
 */
final class AutoKernels implements DenseKernels {

  /** Static because the libraries are: many short-lived solvers repay loading them as one does. */
  private static final AtomicLong PROCESS_FLOPS = new AtomicLong();

  private final int cudaThreshold;
  private final JavaKernels java;
  private final @Nullable Providers providers;

  private final NativeRoute cuda;

  /** The GPU, jblas and OpenBLAS. */
  private final List<NativeRoute> routes;

  private boolean servesLargeHessian;
  private @Nullable NativeRoute current;
  private String name = JavaKernels.NAME;
  private final AtomicLong nativeSizedFlops;

  /** Takes the providers to choose among, or null for those installed. */
  AutoKernels(int threads, int cudaThreshold, @Nullable Providers providers) {

    this.cudaThreshold = cudaThreshold;
    this.providers = providers;
    nativeSizedFlops = providers == null ? PROCESS_FLOPS : new AtomicLong();
    java = new JavaKernels(threads);
    cuda = new NativeRoute(Providers.CUDA, threads);
    routes =
        List.of(
            cuda,
            new NativeRoute(Providers.JBLAS, threads),
            new NativeRoute(Providers.OPENBLAS, threads));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<String> fallbackReason() {
    List<String> reasons = new ArrayList<>();

    for (NativeRoute route : routes) {
      if (route.failure != null) {
        reasons.add(route.failure);
      }
    }
    return reasons.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", reasons));
  }

  @Override
  public @Nullable Device deviceFor(int order) {
    servesLargeHessian = order >= cudaThreshold;
    DenseKernels kernels = servesLargeHessian ? gpu() : null;
    if (kernels == null && name.equals(Providers.CUDA)) {
      name = JavaKernels.NAME;
    }
    return kernels == null ? null : kernels.deviceFor(order);
  }

  @Override
  public void giveUpDevice(KernelUnavailableException cause) {
    current = cuda;
    giveUpCurrent(cause);
  }

  @Override
  public boolean cholesky(int order, double[] a, int offset, int stride) {
    if (cuda.kernels instanceof Device device) {
      device.forgetFactor(a);
    }
    double square = (double) order * order;
    try {
      return choose(square * order / 3, square, order <= Crossovers.LARGEST_JBLAS_ORDER)
          .cholesky(order, a, offset, stride);
    } catch (KernelUnavailableException e) {
      giveUpCurrent(e);
      return cholesky(order, a, offset, stride);
    }
  }

  @Override
  public void solveTransposed(
      int order,
      int count,
      double[] r,
      int rOffset,
      int rStride,
      double[] b,
      int bOffset,
      int bStride) {
    double square = (double) order * order;
    try {
      choose(square * count, square / 2 + 2.0 * order * count, false)
          .solveTransposed(order, count, r, rOffset, rStride, b, bOffset, bStride);
    } catch (KernelUnavailableException e) {
      giveUpCurrent(e);
      solveTransposed(order, count, r, rOffset, rStride, b, bOffset, bStride);
    }
  }

  @Override
  public void addGram(
      int order,
      int depth,
      double weight,
      double[] a,
      int aOffset,
      int aStride,
      double[] c,
      int cOffset,
      int cStride) {
    double square = (double) order * order;
    try {
      choose(square * depth, square + (double) order * depth, false)
          .addGram(order, depth, weight, a, aOffset, aStride, c, cOffset, cStride);
    } catch (KernelUnavailableException e) {
      giveUpCurrent(e);
      addGram(order, depth, weight, a, aOffset, aStride, c, cOffset, cStride);
    }
  }

  @Override
  public void addProduct(
      boolean transposeA,
      int rows,
      int columns,
      int depth,
      double weight,
      double[] a,
      int aOffset,
      int aStride,
      double[] b,
      int bOffset,
      int bStride,
      double[] c,
      int cOffset,
      int cStride) {
    double area = (double) rows * columns;
    while (true) {
      try {
        choose(2 * area * depth, 2 * area + ((double) rows + columns) * depth, false)
            .addProduct(
                transposeA,
                rows,
                columns,
                depth,
                weight,
                a,
                aOffset,
                aStride,
                b,
                bOffset,
                bStride,
                c,
                cOffset,
                cStride);
        return;
      } catch (KernelUnavailableException e) {
        giveUpCurrent(e);
      }
    }
  }

  @Override
  public void close() {
    java.close();

    for (NativeRoute route : routes) {
      route.close();
    }
  }

  private DenseKernels choose(double flops, double elementsCopied, boolean suitsJblas) {
    current = null;
    boolean large = 3 * flops >= (double) cudaThreshold * cudaThreshold * cudaThreshold;
    if ((servesLargeHessian || large) && Crossovers.repaysDeviceCall(flops, elementsCopied)) {
      DenseKernels kernels = gpu();
      if (kernels != null) {
        current = cuda;
        return kernels;
      }
    }
    if (!Crossovers.repaysNativeCall(flops, elementsCopied)) {
      return java;
    }
    boolean mayLoad =
        nativeSizedFlops.get() >= Crossovers.LOADING_FLOPS
            || nativeSizedFlops.addAndGet((long) flops) >= Crossovers.LOADING_FLOPS;
    if (!mayLoad && flops < Crossovers.SEARCH_FLOPS) {
      return java;
    }
    for (int i = suitsJblas ? 1 : 2; i < routes.size(); i++) {
      DenseKernels kernels = routes.get(i).kernels(offered(), mayLoad);
      if (kernels != null) {
        current = routes.get(i);
        name = kernels.name();
        return kernels;
      }
    }
    return java;
  }

  private Providers offered() {
    return providers == null ? Providers.installed() : providers;
  }

  private @Nullable DenseKernels gpu() {
    DenseKernels kernels = offered().offers(Providers.CUDA) ? cuda.kernels(offered(), true) : null;
    if (kernels != null) {
      name = kernels.name();
    }
    return kernels;
  }

  private void giveUpCurrent(KernelUnavailableException cause) {
    if (current == null) {
      throw cause;
    }
    current.giveUp(cause);
    name = JavaKernels.NAME;
  }
}
