package io.qpivot.internal.linalg.dense;

/**
 * Every size at which work changes hands. docs/backends.md gives the command that measures them.
 */
final class Crossovers {
  /** The least order that the Java back end factors in panels. */
  static final int BLOCKED_ORDER = 12;

  /** The fewest rows and columns of a result that the Java back end packs for. */
  static final int BLOCKED_WIDTH = 3;

  /** The least rows times columns times depth that the Java back end packs for. */
  static final int BLOCKED_VOLUME = 512;

  /** The work that repays waking one more thread. */
  static final double FLOPS_PER_THREAD = 1e6;

  /** The least work for which a native call, with its copies, beats plain loops. */
  static final double NATIVE_FLOPS = 3e4;

  /** The least work for each element copied at which it does. */
  static final double NATIVE_FLOPS_PER_ELEMENT = 4;

  /** The least work for which a native call keeps up with the Vector API. */
  static final double NATIVE_FLOPS_BESIDE_VECTORS = 1e10;

  /** The least work that is sent to a GPU which holds the Hessian. It is unmeasured. */
  private static final double DEVICE_FLOPS = 1.6e7;

  /** The least work for each element that crosses the bus. It is unmeasured. */
  private static final double DEVICE_FLOPS_PER_ELEMENT = 80;

  /** The largest order that jblas factors. Beyond it, its copies of whole arrays cost too much. */
  static final int LARGEST_JBLAS_ORDER = 1000;

  /** The work that takes plain loops as long as loading the native libraries does. */
  static final double LOADING_FLOPS = 2e9;

  /** A smaller call does not search the class path for a library that may be loaded already. */
  static final double SEARCH_FLOPS = 1e6;

  private Crossovers() {}

  static boolean repaysNativeCall(double flops, double elementsCopied) {
    return flops >= NATIVE_FLOPS
        && flops >= NATIVE_FLOPS_PER_ELEMENT * elementsCopied
        && (flops >= NATIVE_FLOPS_BESIDE_VECTORS || FastestLoops.arePlain());
  }

  static boolean repaysDeviceCall(double flops, double elementsCopied) {
    return flops >= DEVICE_FLOPS && flops >= DEVICE_FLOPS_PER_ELEMENT * elementsCopied;
  }
}
