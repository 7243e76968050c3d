package io.qpivot.internal.support;

import org.jspecify.annotations.Nullable;

/**
 * Polls the budget after so much work, so that inner loops need not read a clock, and short work is
 * never cut off.
 */
public final class Watch {
  private static final long WORK_BETWEEN_POLLS = 1 << 18;

  private @Nullable Budget budget;
  private long work;

  /** Without a budget, nothing stops. */
  public Watch(@Nullable Budget budget) {
    this.budget = budget;
  }

  /** Turns to the budget of another solve. */
  public void turnTo(Budget next) {
    budget = next;
    work = 0;
  }

  /** Counts roughly this many operations. */
  public void spend(long operations) {
    work += operations;
    if (work >= WORK_BETWEEN_POLLS) {
      poll();
    }
  }

  public void poll() {
    work = 0;
    if (budget != null) {
      budget.poll();
    }
  }
}
