package io.qpivot.internal.support;

import org.jspecify.annotations.Nullable;

/** A buffer that grows to the largest request and is then reused. */
public final class Scratch {
  private double[] buffer = new double[0];
  private @Nullable Scratch next;

  /** Returns an array of at least this length; its contents are undefined. */
  public double[] atLeast(long length) {
    if (length > buffer.length) {
      long roomy = Math.max(length, buffer.length + buffer.length / 2L);
      buffer = new double[0];
      buffer = Heap.doubles(Heap.fits(roomy) ? roomy : length);
    }
    return buffer;
  }

  /** A second buffer, for work that needs more than one. */
  public Scratch next() {
    if (next == null) {
      next = new Scratch();
    }
    return next;
  }
}
