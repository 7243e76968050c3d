package io.qpivot.internal.linalg.ldl;

import io.qpivot.internal.support.Budget;
import org.jspecify.annotations.Nullable;

/** Polls the budget after so much work, so that inner loops need not read a clock. */
final class Watch {
  private static final long WORK_BETWEEN_POLLS = 1 << 18;

  private final @Nullable Budget budget;
  private long work;

  Watch(@Nullable Budget budget) {
    this.budget = budget;
  }

  /** Counts roughly this many operations. */
  void spend(long operations) {
    work += operations;
    if (work >= WORK_BETWEEN_POLLS) {
      poll();
    }
  }

  void poll() {
    work = 0;
    if (budget != null) {
      budget.poll();
    }
  }
}
