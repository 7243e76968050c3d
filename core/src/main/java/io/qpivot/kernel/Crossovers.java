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

  private Crossovers() {}
}
