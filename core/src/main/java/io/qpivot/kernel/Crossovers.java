package io.qpivot.kernel;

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

  /** The least work for which a native call, with its copies, beats the Vector API. */
  static final double NATIVE_FLOPS = 1.6e7;

  /** The least work for each element copied at which a native call beats Java. */
  static final double NATIVE_FLOPS_PER_ELEMENT = 80;

  /** The largest order that jblas factors. Beyond it, its copies of whole arrays cost too much. */
  static final int LARGEST_JBLAS_ORDER = 1000;

  /**
   * The work that repays loading the native libraries. Plain loops take as long over it as the
   * loading does, and so does the Vector API in a JVM that has yet to compile it.
   */
  static final double LOADING_FLOPS = 2e9;

  private Crossovers() {}

  static boolean repaysNativeCall(double flops, double elementsCopied) {
    return flops >= NATIVE_FLOPS && flops >= NATIVE_FLOPS_PER_ELEMENT * elementsCopied;
  }
}
