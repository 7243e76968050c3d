package io.qpivot.internal.linalg.ldl;

import java.util.function.BooleanSupplier;

/** Asks whether to stop after so much work, so that inner loops need not read a clock. */
final class Watch {
  private static final long WORK_BETWEEN_POLLS = 1 << 18;

  private final BooleanSupplier stop;
  private long work;

  /** Unwinds the work in hand. It never leaves this package. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stopped() {
      super(null, null, false, false);
    }
  }

  Watch(BooleanSupplier stop) {
    this.stop = stop;
  }

  /** Counts roughly this many operations, and throws {@link Stopped} if it is time to stop. */
  void spend(long operations) {
    work += operations;
    if (work >= WORK_BETWEEN_POLLS) {
      poll();
    }
  }

  void poll() {
    work = 0;
    if (stop.getAsBoolean()) {
      throw new Stopped();
    }
  }
}
