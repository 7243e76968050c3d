package io.qpivot.internal.support;

/**
 * Unwinds the work inside a step once the {@link Budget} is spent, up to the method's main loop,
 * which answers with its last point. What that work had half written is undefined.
 */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  Stopped() {
    super(null, null, false, false);
  }
}
