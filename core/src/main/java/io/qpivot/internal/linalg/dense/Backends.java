package io.qpivot.internal.linalg.dense;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelProvider;
import io.qpivot.kernel.KernelUnavailableException;
import java.util.ArrayList;
import java.util.List;

/** Opens back ends by name. */
public final class Backends {
  /**
   * The state of one back end.
   *
   * @param detail what it runs on if it is live, or else why it is not
   */
  public record Report(String name, boolean live, String detail) {}

  /** The least order that {@code auto} sends to a GPU, unless told otherwise. It is unmeasured. */
  public static final int CUDA_THRESHOLD = 4000;

  private Backends() {}

  /** Like {@link #open(String, int, int)}, with the default threshold. */
  public static DenseKernels open(String name, int threads) {
    return open(name, threads, CUDA_THRESHOLD);
  }

  /**
   * Opens a back end for one solver.
   *
   * @param threads the most threads to use, counting the caller's; below 1, one for each processor
   * @param cudaThreshold the least order that {@code auto} sends to a GPU
   * @throws KernelUnavailableException if the named back end cannot start
   */
  public static DenseKernels open(String name, int threads, int cudaThreshold) {
    int limit = threads < 1 ? Runtime.getRuntime().availableProcessors() : threads;
    return switch (name) {
      case "auto" -> new AutoKernels(limit, cudaThreshold, null);
      case JavaKernels.NAME -> new JavaKernels(limit);
      default -> Providers.installed().named(name).open(limit);
    };
  }

  /** Starts and checks every back end, which loads the native libraries that are present. */
  public static List<Report> survey() {
    List<Report> reports = new ArrayList<>();
    reports.add(report(JavaKernels.NAME));
    for (String name : Providers.installed().names()) {
      reports.add(report(name));
    }
    return List.copyOf(reports);
  }

  private static Report report(String name) {
    try {
      if (name.equals(JavaKernels.NAME)) {
        JavaKernels.Checked.require();
        return new Report(name, true, FastestLoops.describe());
      }
      KernelProvider provider = Providers.installed().named(name);
      provider.open(1).close();
      return new Report(name, true, provider.describe());
    } catch (KernelUnavailableException e) {
      return new Report(name, false, KernelUnavailableException.reasonFor(e));
    }
  }
}
